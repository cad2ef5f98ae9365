using System.CommandLine;
using PopNotebooks.Cli.Folders;
using PopNotebooks.Cli.Pages;
using PopNotebooks.Cli.Running;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb run</c></summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("notebook or folder") { Description = "What to run. By default, the notebooks here, or else the suite.", Arity = ArgumentArity.ZeroOrMore };
        var output = new Option<string>("--out") { Description = "Where the pages go.", HelpName = "DIR", DefaultValueFactory = _ => Path.Combine("artifacts", "site") };
        var timeout = TimeoutOption();
        var command = new Command("run", "Executes notebooks, and writes their pages and the ledger.") { paths, output, timeout };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetValue(paths) ?? [], parsed.GetRequiredValue(output), Seconds(parsed.GetValue(timeout)), cancellation));
        return command;
    }

    public static Option<double> TimeoutOption() => new("--timeout") { Description = "The seconds that one cell may take.", HelpName = "SECONDS", DefaultValueFactory = _ => 300 };

    public static double Seconds(double timeout) =>
        timeout is > 0 and <= 1e6 ? timeout : throw new UsageException($"--timeout must be a number of seconds above 0, up to a million, but is {timeout}.");

    private static async Task<int> RunAsync(string[] paths, string output, double timeout, CancellationToken cancellation)
    {
        using var scratch = new TemporaryFolder();
        string? suite = paths.Length > 0 ? null : NotebookFinder.DefaultFolder() ?? SuiteFiles.Unpack(scratch.Path);
        var sources = NotebookFinder.Find(suite is null ? paths : [suite]);
        var site = new Site(output, sources);
        using var runner = new Runner(timeout);
        var runs = await runner.RunAsync(sources, cancellation);
        var ledger = LedgerBook.Gather(runs, Path.GetFileName(suite) == NotebookFinder.SuiteFolder ? Path.Combine(suite!, "..", "data") : null);
        site.Write(runs, ledger);
        int status = RunSummary.Print(runs, ledger);
        Console.WriteLine($"Open {site.Index}");
        return status;
    }
}
