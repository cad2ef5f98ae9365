using System.CommandLine;
using PopNotebooks.Cli.Bundles;
using PopNotebooks.Cli.Execution;
using PopNotebooks.Cli.Running;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb verify</c></summary>
internal static class VerifyCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file.zip") { Description = "A bundle that popnb run --bundle made." };
        var yes = new Option<bool>("--yes") { Description = "Do not ask before executing the bundle's code." };
        var timeout = RunCommand.TimeoutOption();
        var command = new Command("verify", "Executes a bundle's code, and reports each result that changed.") { file, yes, timeout };
        command.SetAction(async (parsed, cancellation) =>
        {
            Terminal.Message("Verifying executes the bundle's code, which can do anything that you can on this machine. Verify only bundles that you trust.");
            using var bundle = new StoredBundle(parsed.GetRequiredValue(file));
            double seconds = RunCommand.Seconds(parsed.GetValue(timeout));
            return parsed.GetValue(yes) || Terminal.Confirm("Go on?") ? await VerifyAsync(bundle, seconds, cancellation) : ExitStatus.Interrupted;
        });
        return command;
    }

    private static async Task<int> VerifyAsync(StoredBundle bundle, double timeout, CancellationToken cancellation)
    {
        var (manifest, executed) = (bundle.Manifest, bundle.Executed());
        var stored = bundle.Guarded(() => CellResult.Of(executed, manifest.Tables.Select(table => (table.Cell, new ShownTable(table.Title, bundle.Text(table.File))))));
        List<string> faults =
        [
            .. manifest.Inputs.Where(input => !bundle.Sources.Contains(input.File) || Files.Sha256(bundle.Bytes(input.File)) != input.Sha256).Select(input => $"{input.File} is not the file that the manifest lists (its SHA-256 differs)"),
            .. bundle.Sources.Except(manifest.Inputs.Select(input => input.File)).Select(name => $"{name} is not in the manifest"),
        ];

        using var folder = new TemporaryFolder();
        using var runner = new Runner(timeout);
        var run = (await runner.RunAsync(NotebookFinder.Find([bundle.Unpack(folder.Path)]), cancellation))[0];
        faults.AddRange(run.Failure is { } failure ? [$"the notebook stopped at {failure}"] : []);
        faults.AddRange(run.Executed.Cells.Select(cell => cell.Source).SequenceEqual(executed.Cells.Select(cell => cell.Source)) ? [] : [$"the cells of {manifest.Executed} are not those of {manifest.Notebook}"]);
        foreach (var (package, version) in PackageVersions.Of(run).Where(now => manifest.Packages.GetValueOrDefault(now.Key, now.Value) != now.Value))
        {
            Terminal.Message($"The bundle was made with {package} {manifest.Packages[package]}; this run has {version}.");
        }

        var changes = Changes.Between(stored, CellResult.Of(run.Executed, run.Tables)).ToList();
        faults.Concat(changes).ToList().ForEach(change => Console.WriteLine(Terminal.Printable($"changed: {change}")));
        Console.WriteLine(faults.Count + changes.Count == 0 ? $"Verified: all {stored.Count} results are unchanged." : $"Not verified: {changes.Count} of {stored.Count} results changed.");
        return faults.Count + changes.Count == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }
}
