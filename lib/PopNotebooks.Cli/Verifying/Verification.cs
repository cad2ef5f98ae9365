using PopNotebooks.Cli.Bundles;
using PopNotebooks.Cli.KernelHost;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.NotebookRuns;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;

namespace PopNotebooks.Cli.Verifying;

/// <summary>Runs a bundle's notebook again, and says what became of its results.</summary>
internal static class Verification
{
    public static async Task<int> RunAsync(StoredBundle bundle, double timeout, CancellationToken cancellation)
    {
        var manifest = bundle.Manifest;
        var executed = bundle.Executed();
        ShownTable Read(ManifestTable table) => new(table.Title, bundle.Text(table.File));
        var storedTables = manifest.Tables.Select(table => (table.Cell, Read(table)));
        var stored = bundle.Guarded(() => ShownResults.Of(executed, storedTables));
        List<string> faults = [.. AlteredInputs(bundle)];

        using var folder = new TemporaryFolder();
        using var runner = new Runner(timeout);
        var run = (await runner.RunAsync(NotebookFinder.Find([bundle.Unpack(folder.Path)]), cancellation))[0];
        if (run.Failure is { } failure)
        {
            faults.Add($"the notebook stopped at {failure}");
        }

        if (!run.Executed.Cells.Select(cell => cell.Source).SequenceEqual(executed.Cells.Select(cell => cell.Source)))
        {
            faults.Add($"the cells of {manifest.Executed} are not those of {manifest.Notebook}");
        }

        var versions = PackageVersions.Of(run);
        foreach (var (package, version) in versions)
        {
            string earlier = manifest.Packages.GetValueOrDefault(package, version);
            if (earlier != version)
            {
                Terminal.Message($"The bundle was made with {package} {earlier}; this run has {version}.");
            }
        }

        string? madeBy = manifest.Packages.GetValueOrDefault(PackageVersions.Library);
        var comparison = new Changes(mayShowMore: madeBy != versions[PackageVersions.Library]);
        var changes = comparison.Between(stored, ShownResults.Of(run.Executed, run.Tables)).ToList();

        // Where the bundle itself was altered, no change can be put down to a correction of ours.
        var corrections = faults.Count == 0 ? Correction.Since(madeBy) : [];
        List<Correction> CausesOf(Change change) => corrections.FindAll(each => each.CouldExplain(change, executed));
        var causes = changes.ToDictionary(change => change, CausesOf);
        return Report(faults, causes, stored.Count);
    }

    private static IEnumerable<string> AlteredInputs(StoredBundle bundle)
    {
        var sources = bundle.Sources.ToHashSet();
        foreach (var input in bundle.Manifest.Inputs)
        {
            if (!sources.Remove(input.File) || Files.Sha256(bundle.Bytes(input.File)) != input.Sha256)
            {
                yield return $"{input.File} is not the file that the manifest lists (its SHA-256 differs)";
            }
        }

        foreach (string stranger in sources)
        {
            yield return $"{stranger} is not in the manifest";
        }
    }

    private static int Report(List<string> faults, Dictionary<Change, List<Correction>> causes, int results)
    {
        static void Say(string text) => Console.WriteLine(Terminal.Printable(text));
        faults.ForEach(fault => Say($"changed: {fault}"));
        foreach (var (change, corrections) in causes)
        {
            string names = string.Join("; ", corrections.Select(each => each.Name));
            Say(corrections.Count == 0 ? $"changed: {change}" : $"corrected ({names}): {change}");
        }

        foreach (var correction in causes.Values.SelectMany(corrections => corrections).Distinct())
        {
            Say($"Correction in release {correction.Release}, {correction.Name}: {correction.Explanation}");
        }

        if (faults.Count + causes.Count == 0)
        {
            Say($"Verified: all {results} results are unchanged.");
            return ExitStatus.Done;
        }

        int corrected = causes.Values.Count(corrections => corrections.Count > 0);
        string why = corrected switch
        {
            0 => "",
            _ when corrected == causes.Count =>
                " Each rests on a method that PopNotebooks has since corrected; the bundle's inputs are intact.",
            _ => $" {corrected} of them rest on a method that PopNotebooks has since corrected.",
        };
        Say($"Not verified: {causes.Count} of {results} results changed.{why}");
        return ExitStatus.Failed;
    }
}
