using System.Text;
using System.Text.RegularExpressions;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.NotebookRuns;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Pages.Content;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.Bundles;

/// <summary>The notebook and the files that it read, placed as they are to one another on the author's machine.</summary>
internal sealed partial record BundleSources(string Notebook, SortedDictionary<string, byte[]> Contents)
{
    public static BundleSources Of(NotebookRun run, string zip)
    {
        var inputs = run.Reports.SelectMany(report => report.Inputs).Distinct().ToList();
        var readFromDisk = inputs.FindAll(input => Path.IsPathRooted(input.Path));
        var onDisk = readFromDisk.Select(input => input.Path)
            .Concat(NamedFiles(run))
            .Append(run.Source.Path)
            .Distinct()
            .Where(path => !Files.AreSame(path, zip))
            .ToDictionary(path => path, DataFiles.Read);
        if (readFromDisk.Find(input => Files.Sha256(onDisk[input.Path]) != input.Sha256) is { } altered)
        {
            throw new UsageException(
                $"{Files.ForReader(altered.Path)} changed after the notebook read it, so the bundle could not be rerun. "
                + "Have the notebook write to another file.");
        }

        string root = FolderOfAll(onDisk.Keys, run.Source.Folder);
        string Placed(string path) => Manifest.SourceFolder + Path.GetRelativePath(root, path).Replace('\\', '/');
        SortedDictionary<string, byte[]> contents = new(StringComparer.Ordinal);
        foreach (var (path, bytes) in onDisk)
        {
            contents[Placed(path)] = bytes;
        }

        foreach (var carried in inputs.Except(readFromDisk))
        {
            contents[Manifest.SourceFolder + carried.Path] = DataFiles.Carried(carried.Path);
        }

        // Outputs that Jupyter saved in the source can hold its machine's addresses and paths.
        bool isJupyters = run.Source.Path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase);
        if (isJupyters && onDisk[run.Source.Path].AsSpan().IndexOf("\"output_type\""u8) >= 0)
        {
            contents[Placed(run.Source.Path)] = Encoding.UTF8.GetBytes(run.Source.File.ToJupyter());
        }

        return new(Placed(run.Source.Path), contents);
    }

    private static string FolderOfAll(IReadOnlyCollection<string> files, string folder)
    {
        while (!files.All(path => Files.IsInside(path, folder)))
        {
            folder = Path.GetDirectoryName(folder)
                ?? throw new UsageException("The notebook reads files from another drive. Copy them into its folder.");
        }

        return folder;
    }

    /// <summary>Only our own reader reports what it reads, so any other file is known by its name in quotes or in a link.</summary>
    private static IEnumerable<string> NamedFiles(NotebookRun run)
    {
        static bool IsOurs(string path) => path.Contains(".popnb", StringComparison.Ordinal);
        static bool IsOnNetwork(string path) => path is ['\\', '\\', ..] or ['/', '/', ..];
        bool Exists(string path) => File.Exists(Path.Combine(run.Source.Folder, path));
        bool IsUsersFile(string path) => !IsOurs(path) && !IsOnNetwork(path) && Exists(path);

        string[] named = [.. run.Source.File.Cells.SelectMany(NamesIn).Where(IsUsersFile)];
        if (Array.Find(named, Path.IsPathRooted) is { } absolute)
        {
            throw new UsageException(
                $"The notebook names {absolute} by its full path, "
                + "which would publish your folders and work on no other machine. Name it from the notebook's folder.");
        }

        return named.Select(path => Path.GetFullPath(path, run.Source.Folder));
    }

    public static IEnumerable<string> NamesIn(NotebookCell cell)
    {
        if (cell.Kind != NotebookCell.Code)
        {
            return Pictures.NamedIn(cell);
        }

        var quoted = Quoted().Matches(cell.Source).Concat(UnquotedFile().Matches(cell.Source));
        var names = quoted.Select(match => match.Groups["path"].Value.Replace(@"\\", @"\", StringComparison.Ordinal));
        return names.Concat(Pictures.NamedIn(cell));
    }

    [GeneratedRegex("""
        "(?<path>[^"\n]{1,260})(?=")
        """)]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^#!value .*--from-file +(?<path>[^\s""]+)", RegexOptions.Multiline)]
    private static partial Regex UnquotedFile();
}
