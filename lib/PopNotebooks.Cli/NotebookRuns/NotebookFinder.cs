using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.WorkingFolders;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.NotebookRuns;

/// <summary>Turns the paths on the command line into notebooks.</summary>
internal static class NotebookFinder
{
    /// <summary>The folder of notebooks that a command with no path means: here, or the nearest suite above.</summary>
    public static string? DefaultFolder()
    {
        if (FolderIn(Environment.CurrentDirectory) is { } here)
        {
            return here;
        }

        for (var folder = Directory.GetParent(Environment.CurrentDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, SuiteFiles.Folder, NotebookFile.Setup)))
            {
                return Path.Combine(folder.FullName, SuiteFiles.Folder);
            }
        }

        return null;
    }

    /// <summary>The folder itself if it holds notebooks, or else its <c>notebooks</c> folder if that does.</summary>
    public static string? FolderIn(string folder) =>
        Array.Find([folder, Path.Combine(folder, SuiteFiles.Folder)], HoldsNotebooks);

    /// <summary>Reads them all before any runs, so that a bad path is refused at once.</summary>
    public static List<SourceNotebook> Find(IEnumerable<string> paths)
    {
        HashSet<string> names = new(["index", "ledger"], StringComparer.OrdinalIgnoreCase);
        return [.. Paths(paths).Select(path =>
        {
            string stem = Path.GetFileNameWithoutExtension(path);
            string name = stem;
            for (int copy = 2; !names.Add(name); copy++)
            {
                name = $"{stem}-{copy}";
            }

            return new SourceNotebook(path, name, NotebookFile.Read(path, Files.ForReader(path)));
        })];
    }

    public static IEnumerable<string> Paths(IEnumerable<string> paths) =>
        paths.SelectMany(Expand).Select(InRealFolder).Distinct();

    /// <summary>A running notebook knows its folder by the real path, and names the files that it reads by that.</summary>
    private static string InRealFolder(string path) =>
        Path.Combine(Files.Resolve(Path.GetDirectoryName(Path.GetFullPath(path))!), Path.GetFileName(path));

    private static IEnumerable<string> Expand(string path)
    {
        if (File.Exists(path))
        {
            return [path];
        }

        if (Directory.Exists(path))
        {
            return NotebooksIn(FolderIn(path) ?? throw new UsageException($"{path} holds no notebook (.ipynb or .dib)."));
        }

        if (!Wildcards.AreIn(path))
        {
            throw new UsageException($"{path} does not exist.");
        }

        string[] matches = [.. Wildcards.Expand(path).Where(match => File.Exists(match) && IsNotebook(match))];
        return matches.Length > 0 ? matches : throw new UsageException($"No notebook matches {path}.");
    }

    private static bool HoldsNotebooks(string folder) => Directory.Exists(folder) && NotebooksIn(folder).Any();

    private static bool IsNotebook(string path) =>
        NotebookFile.HasExtension(path) && Path.GetFileName(path) is not (NotebookFile.Setup or ['.', ..]);

    private static IEnumerable<string> NotebooksIn(string folder) => Directory.EnumerateFiles(folder)
        .Where(IsNotebook)
        .Order(StringComparer.Ordinal);
}
