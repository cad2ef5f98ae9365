using System.CommandLine;
using System.Globalization;
using PopNotebooks.Data;
using PopNotebooks.Data.Studies;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Cli.Commands;

/// <summary>The options that say how to read and analyse a sheet, which <c>estimate</c> and <c>new</c> share.</summary>
internal sealed class AnalysisFlags
{
    private readonly Option<string[]> by = new("--by") { Description = "The columns that tell the studies apart, with commas between.", HelpName = "COLS" };
    private readonly Option<string> level = new("--level") { Description = "The level of the intervals; 0.95 by default.", HelpName = "SHARE" };
    private readonly Option<string> interval = new("--interval") { Description = "The kind of interval, such as normal for the textbook one.", HelpName = "KIND" };
    private readonly Option<bool> ricker = new("--ricker") { Description = "leslie, delury: use Ricker's modification." };
    private readonly Option<bool> uncorrected = new("--uncorrected") { Description = "schnabel, jolly-seber: leave out the correction for bias." };
    private readonly Option<string> model = new("--model") { Description = "closed: the model, such as M0 or MthChao; by default the one of lowest AIC.", HelpName = "MODEL" };
    private readonly Option<bool> log = new("--log") { Description = "two-stage: analyse log10(count + 1)." };
    private readonly Option<string> sheet = new("--sheet") { Description = "The worksheet, by name or number.", HelpName = "NAME" };
    private readonly Option<string> encoding = new("--encoding") { Description = "The encoding of a text file, such as windows-1250.", HelpName = "NAME" };
    private readonly Option<string> decimalMark = new("--decimal") { Description = "The decimal mark, where the file leaves it in doubt.", HelpName = ".|," };

    // Help names these together, below the table of methods.
    private readonly Dictionary<string, Option<string>> columns = Methods.Roles
        .ToDictionary(role => role, role => new Option<string>(Columns.Flag(role), role.Contains('_', StringComparison.Ordinal) ? [$"--{role}"] : []) { Hidden = true });

    public IEnumerable<Option> All => [by, level, interval, ricker, uncorrected, model, log, sheet, encoding, decimalMark, .. columns.Values];

    public AnalysisOptions Analysis(ParseResult parsed) => new()
    {
        By = parsed.GetValue(by) ?? [],
        Columns = columns.Where(column => parsed.GetValue(column.Value) is not null).ToDictionary(column => column.Key, column => parsed.GetRequiredValue(column.Value)),
        Level = parsed.GetValue(level) is not { } share ? 0.95
            : double.TryParse(share.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : throw new UsageException($"--level must be a number such as 0.95, but is '{share}'."),
        Interval = parsed.GetValue(interval) is { } kind ? Names.Choose("interval", kind is "t" ? "student-t" : kind, [.. Methods.All.SelectMany(method => method.Layout.Intervals).Distinct()], Names.Of) : null,
        Ricker = parsed.GetValue(ricker),
        Uncorrected = parsed.GetValue(uncorrected),
        Model = parsed.GetValue(model) is { } name ? Names.Choose("model", name, Enum.GetValues<ClosedModel>(), each => each.ToString()) : null,
        Log = parsed.GetValue(log),
    };

    public SheetOptions Sheet(ParseResult parsed, AnalysisOptions analysis) => new()
    {
        Sheet = parsed.GetValue(sheet),
        Encoding = parsed.GetValue(encoding),
        DecimalMark = parsed.GetValue(decimalMark) switch
        {
            null => null,
            "." or "point" => '.',
            "," or "comma" => ',',
            var other => throw new UsageException($"--decimal is '.' or ',', not '{other}'."),
        },
        ExpectedColumns = [.. analysis.By.Concat(analysis.Columns.Values).SelectMany(names => names.Split(',', StringSplitOptions.TrimEntries).Append(names)).Distinct()],
    };
}
