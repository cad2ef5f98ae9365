using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;

namespace PopNotebooks.Cli.WorkingFolders;

/// <summary>Writes a working folder, and never over a file.</summary>
internal static class NewFolder
{
    /// <summary>Checks every path before it writes any. A file that already has the right content is no obstacle.</summary>
    public static void Write(string folder, IReadOnlyDictionary<string, byte[]> files)
    {
        string root = folder.Trim().Length > 0
            ? Path.GetFullPath(folder)
            : throw new UsageException("The folder needs a name.");
        var wanted = files.Select(file => (Path: Path.GetFullPath(Path.Combine(root, file.Key)), Bytes: file.Value))
            .Where(file => !Files.Holds(file.Path, file.Bytes)).ToList();
        var inTheWay = wanted.Select(file => Obstacle(file.Path)).OfType<string>().Distinct();
        string[] obstacles = [.. inTheWay.Select(Files.ForReader)];
        if (obstacles.Length > 0)
        {
            string some = string.Join(", ", obstacles.Take(5)) + (obstacles.Length > 5 ? " and more" : "");
            throw new UsageException($"Nothing was written, because it would overwrite {some}. Name a new folder.");
        }

        wanted.ForEach(file => Files.Write(file.Path, file.Bytes, overwrite: false));
    }

    /// <summary>Anything at the path, or a file where one of its folders should be.</summary>
    private static string? Obstacle(string path, bool isFolder = false)
    {
        if (isFolder && Directory.Exists(path))
        {
            return null;
        }

        if (Path.Exists(path) || new FileInfo(path).LinkTarget is not null)
        {
            return path;
        }

        return Path.GetDirectoryName(path) is { } parent ? Obstacle(parent, isFolder: true) : null;
    }
}
