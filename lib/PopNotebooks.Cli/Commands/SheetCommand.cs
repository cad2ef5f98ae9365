using System.CommandLine;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Cli.Commands;

/// <summary>A command that applies one of its methods to a field sheet, as <c>estimate</c> and <c>fit</c> do.</summary>
internal static class SheetCommand
{
    private const int FlagsOnLine = 9;

    /// <summary>
    /// Its methods are those that name it as their command, and <paramref name="noun"/> is what it calls them.
    /// </summary>
    public static Command Create(string name, string description, string noun, string examples)
    {
        Method[] methods = [.. Method.All.Where(method => method.Command == name)];
        var options = StudyOption
            .All.Where(option => methods.Any(method => method.Options.Any(own => own.Name == option.Name)))
            .ToList();
        var method = new Argument<string>(noun) { Description = $"One of the {noun}s below." };
        var file = new Argument<string>("file") { Description = SheetFile.Description };
        var format = new Option<string>("--format")
        {
            Description = "A table to read, or CSV or JSON for scripts.",
            HelpName = "table|csv|json",
        };
        var output = new Option<string>("--out")
        {
            Description = "Write the results to a .csv, .xlsx, .json or .txt file.",
            HelpName = "FILE",
        };
        var tidy = new Option<string>("--tidy") { Description = TidyWriter.Description, HelpName = "FILE" };
        var flags = new AnalysisFlags(options);
        var command = new Command(name, description) { method, file, format, output, tidy };
        flags
            .All.Append(HelpWithExamples.Option(() => Help(methods, options, noun, examples)))
            .ToList()
            .ForEach(command.Add);
        int Run(ParseResult parsed, CancellationToken cancellation)
        {
            string path = parsed.GetRequiredValue(file);
            var request = flags.Request(Choose(parsed.GetRequiredValue(method), methods, noun).Name, parsed);
            request = request with
            {
                Options = request.Options with { Progress = new SlowProgress(), Cancellation = cancellation },
            };
            var destination = Destination.Choose(parsed.GetValue(format), parsed.GetValue(output), path);
            RequireNotWritten(request, parsed.GetValue(output), parsed.GetValue(tidy));
            var tidyWriter = parsed.GetValue(tidy) is { } target ? new TidyWriter(target, path, destination) : null;
            var sheet = new SheetFile(path).Read(request.Reading);
            return new ResultWriter(destination, tidyWriter, path).Write(sheet, request, () =>
                Advice.LikeliestCommand(sheet, request, path));
        }

        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private static Method Choose(string typed, Method[] own, string noun) =>
        Method.All.Except(own).FirstOrDefault(other => other.Name.Equals(typed, StringComparison.OrdinalIgnoreCase))
            is { } stray
            ? throw new UsageException(
                $"{stray} belongs to another command. Use: popnb {stray.Command} {stray}\n"
                + $"The {noun}s of this one are: {string.Join(", ", own.Select(method => method.Name))}.")
            : Choices.Choose(noun, typed, own, method => method.Name);

    private static void RequireNotWritten(AnalysisRequest request, params string?[] outputs)
    {
        foreach (var (option, input) in request.TableFiles)
        {
            if (outputs.OfType<string>().Any(output => Files.AreSame(output, input)))
            {
                throw new UsageException(
                    $"{input} is the table of {option.Flag}, which is never written to. Name another file.");
            }
        }
    }

    private static string Help(Method[] methods, List<StudyOption> options, string noun, string examples)
    {
        var columnFlags = options.Where(option => option.Stage == OptionStage.Naming).Select(option => option.Flag);
        return $"""
            To see which method and options suit a file: popnb look FILE

            {char.ToUpperInvariant(noun[0])}{noun[1..]}s, and what each reads:
            {string.Join('\n', methods.Select(method => method.Kind).Distinct().Select(Describe))}

            Columns are found in any letter case. Where yours have other names, give them with:
              {string.Join("\n  ", columnFlags.Chunk(FlagsOnLine).Select(line => string.Join(' ', line)))}

            {examples}
            """;
    }

    private static string Describe(StudyKind kind)
    {
        var intervals = kind
            .Methods.SelectMany(method => method.Options)
            .Where(option => option.Name == "interval")
            .SelectMany(option => option.Choices);
        string offered = intervals.Any() ? $"\n      intervals: {string.Join(", ", intervals.Distinct())}" : "";
        return $"  {string.Join(", ", kind.Methods)}\n      {kind.Expects}{offered}";
    }
}
