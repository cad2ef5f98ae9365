using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies;

/// <summary>The animals of one row of histories.</summary>
/// <param name="History">1 for caught, 0 for not caught, and a dot for an occasion that was not sampled.</param>
/// <param name="Animals">How many have that history.</param>
/// <param name="IsLost">Whether they were not released at their last capture.</param>
internal readonly record struct HistoryRow(string History, double Animals, bool IsLost)
{
    /// <summary>As in MARK, a negative count is of animals that were not released at their last capture.</summary>
    public double SignedCount => IsLost ? -Animals : Animals;
}

/// <summary>Reads capture histories, from one column of digits or from a column for each occasion.</summary>
internal sealed class HistoryReader
{
    public const string Expects =
        "capture histories (a ch column or a 0/1 column for each occasion, and optionally freq), "
        + "or a log of tags (--tag)";

    private readonly Columns columns;
    private readonly SheetColumn? frequency;
    private readonly SheetColumn? lost;
    private readonly SheetColumn[] occasions;
    private readonly HistoryContent content;
    private readonly IHistoryCells cells;
    private readonly int mostOccasions;

    /// <summary>A sheet with no histories is told that it lacks the column <paramref name="ifAbsent"/>.</summary>
    public HistoryReader(
        Columns columns, int mostOccasions, string ifAbsent = "ch", HistoryContent content = HistoryContent.Captures)
    {
        this.columns = columns;
        this.mostOccasions = mostOccasions;
        frequency = columns.Assuming(columns.Optional("freq"), "freq", "took each row to be one animal");
        this.content = content;
        lost = content == HistoryContent.Fates ? null : columns.Optional("lost");
        occasions = columns.Named("ch") ?? columns.OptionalAsList("ch") ?? Spread() ?? throw columns.Missing(ifAbsent);
        cells = content switch
        {
            HistoryContent.States => new StateCells(columns, occasions),
            HistoryContent.Fates => new FateCells(columns, occasions),
            _ => new HistoryCells(columns, occasions),
        };
        if (columns.IsNamed("occasion") || columns.Description.Period is not null)
        {
            throw columns.Fault("these are capture histories, which have no use for --occasion or --period. "
                + "A log of captures needs --tag");
        }
    }

    public static ColumnRole[] Roles { get; } =
    [
        new("ch", "The capture history: one column, or one for each occasion"),
        new("freq", "The number of animals with each history: one column, or one for each group"),
        new("lost", "Whether the animal was not released at its last capture"),
        RowOrder.OccasionRole,
    ];

    /// <summary>The number in the name of each occasion's column, such as its year.</summary>
    public IEnumerable<double?> ColumnNumbers => occasions.Length > 1 ? occasions.Select(OccasionColumns.Number) : [];

    private FieldSheet Sheet => columns.Sheet;

    private int SignsPerOccasion => content == HistoryContent.Fates ? 2 : 1;

    public static Reader<CaptureHistories> For(Columns columns, int mostOccasions, string ifAbsent = "ch") =>
        new(new HistoryReader(columns, mostOccasions, ifAbsent).Read);

    /// <summary>The time from each occasion to the next, where a log's dates or a MARK file give it; else null.</summary>
    public double[]? IntervalsOf(Row[] rows)
    {
        double[]? ofMarkFile = Sheet.Mark is { Intervals.Length: > 0 } mark ? mark.Intervals : null;
        return StudyFacts.Of(rows[0])?.Intervals ?? ofMarkFile;
    }

    /// <summary>
    /// The occasions of a study, or the intervals of its fates, as far as they show before it is read.
    /// </summary>
    public int OccasionsIn(Row[] rows) => occasions is [var only]
        ? rows.Max(row => HistoryCells.Whole(row, only).Length) / SignsPerOccasion
        : occasions.Length;

    /// <summary>The sheet's name for each letter of a study's histories.</summary>
    public IReadOnlyDictionary<char, string> StateNamesOf(Row[] rows) =>
        StudyFacts.Of(rows[0])?.StateNames ?? (cells as StateCells)?.Names ?? new Dictionary<char, string>();

    /// <summary>One for each row, in their order, and all of one length.</summary>
    public HistoryRow[] ReadRows(Row[] rows)
    {
        var read = Array.ConvertAll(rows, ReadRow);
        int longest = read.Max(row => row.History.Length);
        int cut = Array.FindIndex(read, row => row.History.Length < longest);
        if (cut >= 0)
        {
            var whole = rows[Array.FindIndex(read, row => row.History.Length == longest)];
            string history = read[cut].History;
            string signs = content == HistoryContent.Fates ? "digits" : "occasions";
            string problem = $"'{history}' has {history.Length} {signs}, but row {whole.Number} has {longest}. "
                + "If a spreadsheet dropped leading zeros, format the column as text and put them back";
            throw Sheet.Problem(rows[cut], occasions[0], problem);
        }

        bool isFromLog = StudyFacts.Of(rows[0]) is not null;
        if (!isFromLog && content != HistoryContent.Fates)
        {
            RefusePairs(rows[0], read);
        }

        Limits.CheckOccasions(Sheet.Name, longest / SignsPerOccasion, mostOccasions);
        return read;
    }

    /// <summary>For a method that takes every animal to be sought on every occasion.</summary>
    public CaptureHistories Read(Row[] rows)
    {
        var read = ReadRows(rows);
        int dotted = Array.FindIndex(read, row => row.History.Contains('.', StringComparison.Ordinal));
        if (dotted >= 0)
        {
            int occasion = read[dotted].History.IndexOf('.', StringComparison.Ordinal);
            string problem = $"a dot or NA says that occasion {occasion + 1} was not sampled, "
                + "and this method cannot use such histories. Remove that occasion, or use: popnb fit cjs";
            throw Sheet.Problem(rows[dotted], occasions[occasions.Length == 1 ? 0 : occasion], problem);
        }

        return CaptureHistories.From(read.Select(row => row.History), read.Select(row => row.SignedCount));
    }

    private SheetColumn[]? Spread() => content switch
    {
        HistoryContent.States => StateCells.FindColumns(columns),
        HistoryContent.Fates => null,
        _ => OccasionColumns.Find(columns),
    };

    private void RefusePairs(Row first, HistoryRow[] read)
    {
        static HistoryRow AsCaptures(HistoryRow row) =>
            row with { History = string.Concat(row.History.Select(sign => sign is '0' or '.' ? sign : '1')) };
        var captures = content == HistoryContent.States ? Array.ConvertAll(read, AsCaptures) : read;
        if (LiveAndDeadPairs.Refusal(captures, Sheet.Mark?.Occasions) is { } refusal)
        {
            var problem = Sheet.Problem(first, occasions[0], refusal);
            problem.SuitedMethod = LiveAndDeadPairs.SeemKnownFates(read) ? LiveAndDeadPairs.Model : null;
            throw problem;
        }
    }

    private HistoryRow ReadRow(Row row)
    {
        Sheet.RequireAligned(row);
        string history = cells.Read(row);
        bool isLost = lost is not null && YesOrNo.Read(Sheet, row, lost);
        if (frequency is null)
        {
            return new(history, 1, isLost);
        }

        double count = Sheet.Number(row, frequency, isCount: true) ?? 0;
        bool isNegative = count is < 0 and >= -Require.LargestCount && double.IsInteger(count);
        bool countsLosses = isNegative && content != HistoryContent.Fates;
        return countsLosses ? new(history, -count, IsLost: true) : new(history, columns.Count(row, frequency), isLost);
    }
}
