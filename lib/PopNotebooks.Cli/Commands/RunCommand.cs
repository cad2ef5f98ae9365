using System.CommandLine;
using PopNotebooks.Cli.Bundles;
using PopNotebooks.Cli.LiveSites;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.NotebookRuns;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Cli.WorkingFolders;
using PopNotebooks.Pages.Content;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb run</c></summary>
internal static class RunCommand
{
    private const string Examples = """
        Examples:
          popnb run
          popnb run notebooks/02-wada-1962.ipynb --watch
          popnb run analysis.ipynb --bundle supplement.zip
        """;

    public static Command Create()
    {
        var paths = new Argument<string[]>("notebook or folder")
        {
            Description = "What to run. By default, the notebooks here, or else the suite.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var output = new Option<string>("--out")
        {
            Description = "Where the pages go; artifacts/site by default.",
            HelpName = "DIR",
        };
        var bundle = new Option<string>("--bundle")
        {
            Description = "Write one notebook as a supplement, with its data, tables and figures.",
            HelpName = "FILE.zip",
        };
        var watch = new Option<bool>("--watch")
        {
            Description = "Keep going, and rerun each notebook when it or its data are saved.",
        };
        var timeout = TimeoutOption();
        var help = HelpWithExamples.Option(() => Examples);
        var command = new Command("run", "Executes notebooks, and writes their pages and the ledger.")
        {
            paths, output, timeout, watch, bundle, help,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            using var runner = new Runner(Seconds(parsed.GetValue(timeout)));
            string[] named = parsed.GetValue(paths) ?? [];
            if (parsed.GetValue(bundle) is not { } zip)
            {
                string site = parsed.GetValue(output) ?? Path.Combine("artifacts", "site");
                return await PublishAsync(runner, named, site, parsed.GetValue(watch), cancellation);
            }

            if (parsed.GetValue(watch))
            {
                throw new UsageException("--watch and --bundle cannot go together. Bundle the notebook when it is finished.");
            }

            return await BundleAsync(runner, named, zip, parsed.GetValue(output), cancellation);
        });
        return command;
    }

    public static Option<double> TimeoutOption() => new("--timeout")
    {
        Description = "The seconds that one cell may take.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => 300,
    };

    public static double Seconds(double timeout) => timeout is > 0 and <= 1e6
        ? timeout
        : throw new UsageException($"--timeout must be a number of seconds above 0, up to a million, but is {timeout}.");

    private static async Task<int> PublishAsync(
        Runner runner, string[] paths, string output, bool isWatching, CancellationToken cancellation)
    {
        using var scratch = new TemporaryFolder();
        string? suite = paths.Length > 0 ? null : SuiteToRun(scratch, isWatching);
        paths = suite is null ? paths : [suite];
        var watcher = isWatching ? new Watcher(paths, runner) : null;
        var sources = NotebookFinder.Find(paths);
        var site = new SiteFolder(output, sources);
        int Publish(IReadOnlyList<NotebookRun> runs)
        {
            bool isWholeSuite = Path.GetFileName(suite) == SuiteFiles.Folder;
            var ledger = NotebookRun.Ledger(runs, dataFolder: isWholeSuite ? Path.Combine(suite!, "..", "data") : null);
            site.Write(runs, ledger);
            ExplainUntypesetFormulas();
            int status = RunSummary.Print(runs, ledger);
            Console.WriteLine($"Open {site.Index}");
            return status;
        }

        var first = await runner.RunAsync(sources, cancellation);
        return watcher is null ? Publish(first) : await watcher.FollowAsync(first, Publish, cancellation);
    }

    /// <summary>The notebooks at hand, or else the copy inside the tool, which nobody can edit and so nobody can watch.</summary>
    private static string SuiteToRun(TemporaryFolder scratch, bool isWatching)
    {
        if (NotebookFinder.DefaultFolder() is { } atHand)
        {
            return atHand;
        }

        return isWatching
            ? throw new UsageException("There is no notebook here to watch. Make a working folder with: popnb new DIR")
            : SuiteFiles.Unpack(scratch.Path);
    }

    private static async Task<int> BundleAsync(
        Runner runner, string[] paths, string zip, string? output, CancellationToken cancellation)
    {
        if (!zip.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) || Directory.Exists(zip))
        {
            throw new UsageException($"--bundle needs the name of a .zip file, not '{zip}'.");
        }

        var sources = NotebookFinder.Find(paths.Length > 0 ? paths : ["."]);
        if (sources.Count != 1)
        {
            throw new UsageException($"A bundle holds one notebook, and there are {sources.Count}. Name the one to bundle.");
        }

        var site = output is null ? null : new SiteFolder(output, sources);
        string? browser = LocalBrowser.Find();
        var runs = await runner.RunAsync(sources, cancellation);
        var ledger = NotebookRun.Ledger(runs, null);
        site?.Write(runs, ledger);
        if (RunSummary.Print(runs, ledger) != ExitStatus.Done)
        {
            Terminal.Problem("No bundle was written, because the run failed.");
            return ExitStatus.Failed;
        }

        await BundleWriter.WriteAsync(zip, runs[0], ledger, browser, cancellation);
        ExplainUntypesetFormulas();
        return ExitStatus.Done;
    }

    private static void ExplainUntypesetFormulas()
    {
        if (Formula.WhyUnavailable is { } why)
        {
            Terminal.Message(why);
        }
    }
}
