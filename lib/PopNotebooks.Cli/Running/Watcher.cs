using PopNotebooks.Cli.Execution;
using PopNotebooks.Data;
using PopNotebooks.Data.Reading;

namespace PopNotebooks.Cli.Running;

/// <summary>
/// Reruns a notebook when it, or a file that it read, is saved. It polls, because editors save in many ways (in place,
/// by renaming, in several writes) and network folders report none of them.
/// </summary>
internal sealed class Watcher
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private readonly string[] paths;
    private readonly Runner runner;
    private Dictionary<string, (DateTime, long)> handled;

    /// <summary>Notes the files now, so that a save during the first run is not missed.</summary>
    public Watcher(string[] paths, Runner runner) => (this.paths, this.runner, handled) = (paths, runner, Stamps(NotebookFinder.Paths(paths)));

    public async Task<int> FollowAsync(IReadOnlyList<NotebookRun> runs, Func<IReadOnlyList<NotebookRun>, int> publish, CancellationToken cancellation)
    {
        Terminal.Message("Watching for saved changes. Press Ctrl+C to stop.");
        try
        {
            for (var earlier = handled; ; await Task.Delay(Pause, cancellation))
            {
                // A change is acted on once it has stood still for a pause.
                var now = Stamps(Notebooks().Concat(runs.SelectMany(Inputs).Select(input => input.Path)));
                if (AreAlike(now, earlier) && !AreAlike(now, handled))
                {
                    runs = await RerunAsync(runs, now, publish, cancellation);
                }

                earlier = now;
            }
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Done;
        }
    }

    private async Task<IReadOnlyList<NotebookRun>> RerunAsync(
        IReadOnlyList<NotebookRun> runs, Dictionary<string, (DateTime, long)> now, Func<IReadOnlyList<NotebookRun>, int> publish, CancellationToken cancellation)
    {
        var before = handled;
        handled = now;
        try
        {
            var sources = NotebookFinder.Find(paths);
            var kept = runs.Where(run => sources.Exists(source => (source.Path, source.Name) == (run.Source.Path, run.Source.Name) && source.File.ToJupyter() == run.Source.File.ToJupyter())
                && before.GetValueOrDefault(run.Source.Path) == now.GetValueOrDefault(run.Source.Path)
                && Inputs(run).All(input => File.Exists(input.Path) && Files.Sha256(SheetReader.ReadFile(input.Path)) == input.Sha256)).ToList();
            if (kept.Count == sources.Count && kept.Count == runs.Count)
            {
                return runs;
            }

            kept.AddRange(await runner.RunAsync([.. sources.ExceptBy(kept.Select(run => run.Source.Path), source => source.Path)], cancellation));
            runs = [.. sources.Select(source => kept.Single(run => run.Source.Path == source.Path))];
            publish(runs);
        }
        catch (Exception error) when (error is UsageException or FieldSheetException or IOException)
        {
            // A file that is half saved or mistyped will be saved again.
            Terminal.Problem(error.Message);
        }

        return runs;
    }

    private string[] Notebooks()
    {
        try
        {
            return [.. NotebookFinder.Paths(paths)];
        }
        catch (Exception error) when (error is UsageException or IOException)
        {
            return [];
        }
    }

    private static IEnumerable<InputFile> Inputs(NotebookRun run) => run.Reports.SelectMany(report => report.Inputs).Where(input => Path.IsPathRooted(input.Path));

    private static Dictionary<string, (DateTime, long)> Stamps(IEnumerable<string> files) =>
        files.Distinct().Select(path => new FileInfo(path)).Where(file => file.Exists).ToDictionary(file => file.FullName, file => (file.LastWriteTimeUtc, file.Length));

    private static bool AreAlike(Dictionary<string, (DateTime, long)> first, Dictionary<string, (DateTime, long)> second) => first.Count == second.Count && !first.Except(second).Any();
}
