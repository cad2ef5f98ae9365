using System.Runtime.CompilerServices;
using PopNotebooks.Cli.Running;

namespace PopNotebooks.Cli.Pages;

/// <summary>The folder of pages. Files are replaced whole, and nothing in it is ever removed.</summary>
internal sealed class Site
{
    private readonly string folder;

    // A watch writes the site again and again, with only one notebook changed.
    private readonly ConditionalWeakTable<NotebookRun, NotebookPage> rendered = [];

    public Site(string folder, IReadOnlyList<SourceNotebook> sources)
    {
        this.folder = folder.Trim().Length > 0 ? Path.GetFullPath(folder) : throw new UsageException("--out needs the name of a folder.");
        if (File.Exists(folder))
        {
            throw new UsageException($"--out {folder} is a file. Name a folder.");
        }

        if (sources.FirstOrDefault(source => Files.AreSame(source.Folder, folder) || Files.AreSame(Path.GetDirectoryName(Files.Resolve(source.Path))!, folder)) is { } inside)
        {
            throw new UsageException($"--out {folder} holds {Path.GetFileName(inside.Path)}, and source notebooks are never written to. Name another folder.");
        }
    }

    public string Index => Path.Combine(folder, "index.html");

    public void Write(IReadOnlyList<NotebookRun> runs, LedgerBook ledger)
    {
        // Assets first and the index last, so that no page ever links to what is not there yet.
        foreach (var (name, content) in PageAssets.Files())
        {
            Files.Write(Path.Combine(folder, PageAssets.Folder, name), content);
        }

        var pages = runs.AsParallel().AsOrdered().Select(run => rendered.GetValue(run, each => new NotebookPage(each))).ToList();
        foreach (var (index, page) in pages.Index())
        {
            Files.Write(Path.Combine(folder, $"{page.Name}.ipynb"), page.Run.Executed.ToJupyter());
            Files.Write(Path.Combine(folder, $"{page.Name}.html"), page.InSite(pages.ElementAtOrDefault(index - 1), pages.ElementAtOrDefault(index + 1), ledger.Entries.Count > 0));
        }

        Files.Write(Path.Combine(folder, "ledger.json"), ledger.ToJson());
        Files.Write(Path.Combine(folder, "ledger.html"), LedgerPage.Html(ledger));
        Files.Write(Index, IndexPage.Html(pages, ledger));
    }
}
