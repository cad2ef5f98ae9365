using System.Runtime.CompilerServices;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.NotebookRuns;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.WorkingFolders;
using PopNotebooks.Pages.Sites;

namespace PopNotebooks.Cli.LiveSites;

/// <summary>The folder of pages. Files are replaced whole, and nothing in it is ever removed.</summary>
internal sealed class SiteFolder
{
    private readonly string folder;

    // A watch writes the site again and again, with only one notebook changed.
    private readonly ConditionalWeakTable<NotebookRun, NotebookPage> rendered = [];

    public SiteFolder(string folder, IReadOnlyList<SourceNotebook> sources)
    {
        this.folder = folder.Trim().Length > 0
            ? Path.GetFullPath(folder)
            : throw new UsageException("--out needs the name of a folder.");
        if (File.Exists(folder))
        {
            throw new UsageException($"--out {folder} is a file. Name a folder.");
        }

        bool IsInFolder(SourceNotebook source) =>
            Files.AreSame(source.Folder, folder)
            || Files.AreSame(Path.GetDirectoryName(Files.Resolve(source.Path))!, folder);
        if (sources.FirstOrDefault(IsInFolder) is { } inside)
        {
            throw new UsageException(
                $"--out {folder} holds {Path.GetFileName(inside.Path)}, and source notebooks are never written to. "
                + "Name another folder.");
        }

        // A fault in it is refused before any notebook runs.
        _ = CourseOf(sources);
    }

    public string Index => Path.Combine(folder, Site.Index);

    public void Write(IReadOnlyList<NotebookRun> runs, LedgerBook ledger)
    {
        var pages = runs.AsParallel().AsOrdered().Select(run => rendered.GetValue(run, PageOf)).ToList();
        var site = new Site(pages, ledger, CourseOf(runs.Select(run => run.Source)), SuiteFiles.Setup);
        BrowserRuntime.WriteTo(Path.Combine(folder, Site.RuntimeFolder));
        foreach (var file in site.Files())
        {
            Files.Write(Path.Combine(folder, file.Path), file.Content);
        }
    }

    private static NotebookPage PageOf(NotebookRun run) => new(run.ForPage() with { Files = NotebookInputs.Of(run) });

    private static Course CourseOf(IEnumerable<SourceNotebook> sources) =>
        new([.. sources.Select(source => source.Folder).Distinct().SelectMany(each => Course.In(each).Parts)]);
}
