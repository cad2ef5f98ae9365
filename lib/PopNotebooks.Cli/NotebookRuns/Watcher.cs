using PopNotebooks.Cli.KernelHost;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Data;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.NotebookRuns;

/// <summary>
/// Reruns a notebook when it, or a file that it read, is saved. It polls, because editors save in many ways (in place,
/// by renaming, in several writes) and network folders report none of them.
/// </summary>
internal sealed class Watcher
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PauseWhileLocked = TimeSpan.FromSeconds(1);

    private readonly string[] paths;
    private readonly Runner runner;
    private Dictionary<string, Stamp> handled;
    private IReadOnlyList<NotebookRun> runs = [];
    private bool isPublished;
    private string? lastLock;

    /// <summary>Notes the files now, so that a save during the first run is not missed.</summary>
    public Watcher(string[] paths, Runner runner)
    {
        this.paths = paths;
        this.runner = runner;
        handled = Stamps(NotebookFinder.Paths(paths));
    }

    /// <summary>Publishes the first runs, and then each change, until it is cancelled.</summary>
    public async Task<int> FollowAsync(
        IReadOnlyList<NotebookRun> first, Func<IReadOnlyList<NotebookRun>, int> publish, CancellationToken cancellation)
    {
        runs = first;
        Terminal.Message("Watching for saved changes. Press Ctrl+C to stop.");
        try
        {
            var earlier = handled;
            while (true)
            {
                // A change is acted on once it has stood still for a pause.
                var now = Stamps(Notebooks().Concat(runs.SelectMany(Inputs).Select(input => input.Path)));
                bool hasChanged = AreAlike(now, earlier) && !AreAlike(now, handled);
                await CatchUpAsync(hasChanged ? now : null, publish, cancellation);
                earlier = now;
                await Task.Delay(lastLock is null ? Pause : PauseWhileLocked, cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Done;
        }
    }

    /// <summary>Windows reports a locked file as either of these. The sheet reader wraps them.</summary>
    private static bool IsLock(Exception? error) => error is IOException or UnauthorizedAccessException;

    private async Task CatchUpAsync(
        Dictionary<string, Stamp>? changed,
        Func<IReadOnlyList<NotebookRun>, int> publish,
        CancellationToken cancellation)
    {
        try
        {
            if (changed is not null)
            {
                await RerunAsync(changed, cancellation);
                handled = changed;
            }

            if (!isPublished)
            {
                publish(runs);
                isPublished = true;
            }

            lastLock = null;
        }
        catch (Exception error) when (IsLock(error) || IsLock(error.InnerException))
        {
            // A virus scanner or a syncing program lets go without another save, so the work stays owed.
            if (error.Message != lastLock)
            {
                Terminal.Problem($"{error.Message} Trying again until it is free.");
            }

            lastLock = error.Message;
        }
        catch (Exception error) when (error is UsageException or NotebookException or FieldSheetException)
        {
            // A file that is half saved or mistyped will be saved again.
            Terminal.Problem(error.Message);
            handled = changed ?? handled;
            isPublished = true;
        }
    }

    private async Task RerunAsync(Dictionary<string, Stamp> now, CancellationToken cancellation)
    {
        var sources = NotebookFinder.Find(paths);

        // The sheets are read first, so that a locked one is waited for here and does not fail a cell.
        var sheets = runs.SelectMany(Inputs).Select(input => input.Path).Distinct().Where(File.Exists);
        var hashes = sheets.ToDictionary(path => path, path => Files.Sha256(DataFiles.Read(path)));
        bool IsCurrent(NotebookRun run) =>
            sources.Exists(source => IsSameNotebook(source, run.Source))
            && handled.GetValueOrDefault(run.Source.Path) == now.GetValueOrDefault(run.Source.Path)
            && Inputs(run).All(input => hashes.GetValueOrDefault(input.Path) == input.Sha256);

        var kept = runs.Where(IsCurrent).ToList();
        if (kept.Count == sources.Count && kept.Count == runs.Count)
        {
            return;
        }

        var stale = sources.ExceptBy(kept.Select(run => run.Source.Path), source => source.Path);
        kept.AddRange(await runner.RunAsync([.. stale], cancellation));
        runs = [.. sources.Select(source => kept.Single(run => run.Source.Path == source.Path))];
        isPublished = false;
    }

    private static bool IsSameNotebook(SourceNotebook first, SourceNotebook second) =>
        first.Path == second.Path && first.Name == second.Name && first.File.ToJupyter() == second.File.ToJupyter();

    private string[] Notebooks()
    {
        try
        {
            return [.. NotebookFinder.Paths(paths)];
        }
        catch (Exception error) when (error is UsageException || IsLock(error))
        {
            return [];
        }
    }

    private static IEnumerable<InputFile> Inputs(NotebookRun run) =>
        run.Reports.SelectMany(report => report.Inputs).Where(input => Path.IsPathRooted(input.Path));

    private static Dictionary<string, Stamp> Stamps(IEnumerable<string> files) => files
        .Distinct()
        .Select(path => new FileInfo(path))
        .Where(file => file.Exists)
        .ToDictionary(file => file.FullName, file => new Stamp(file.LastWriteTimeUtc, file.Length));

    private static bool AreAlike(Dictionary<string, Stamp> first, Dictionary<string, Stamp> second) =>
        first.Count == second.Count && !first.Except(second).Any();

    /// <summary>What shows that a file was saved, without reading it.</summary>
    private readonly record struct Stamp(DateTime Written, long Length);
}
