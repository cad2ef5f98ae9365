using System.IO.Compression;
using PopNotebooks.Cli.Bundles;
using PopNotebooks.Cli.Outcomes;

namespace PopNotebooks.Cli.Verifying;

/// <summary>A file of a bundle, under the name that its manifest would give it.</summary>
internal sealed record BundleFile(string Name, long Length, Func<Stream> Open);

/// <summary>The files of a bundle, whether it is a zip, was unzipped, or was zipped again inside a folder.</summary>
internal sealed class BundleFiles : IDisposable
{
    public const int MostFiles = 20_000;

    // What an operating system, Jupyter or popnb itself leaves in a folder that someone has looked through.
    private static readonly string[] Litter =
        [".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini", ".ipynb_checkpoints", ".popnb", ".git"];

    private readonly ZipArchive? archive;

    public BundleFiles(string path)
    {
        if (File.Exists(path) && Path.GetFileName(path) == Manifest.FileName)
        {
            path = Path.GetDirectoryName(Path.GetFullPath(path))!;
        }

        if (Directory.Exists(path))
        {
            All = [.. Walk(new DirectoryInfo(path), "").Take(MostFiles + 1)];
            return;
        }

        archive = File.Exists(path) ? ZipFile.OpenRead(path) : throw new UsageException($"{path} does not exist.");
        All = [.. archive.Entries.Select(entry => new BundleFile(entry.FullName, entry.Length, entry.Open))];
    }

    /// <summary>Every entry, by its name as stored.</summary>
    public List<BundleFile> All { get; }

    /// <summary>The files beside and below the manifest.</summary>
    public Dictionary<string, BundleFile> BelowManifest()
    {
        var files = All.FindAll(file => !file.Name.EndsWith('/') && !file.Name.Split('/').Intersect(Litter).Any());
        var manifests = files.Where(file => file.Name.Split('/')[^1] == Manifest.FileName);
        var manifest = manifests.MinBy(file => file.Name.Length);
        string top = manifest is null ? "" : manifest.Name[..^Manifest.FileName.Length];
        return files.Where(file => file.Name.StartsWith(top, StringComparison.Ordinal))
            .DistinctBy(file => file.Name)
            .ToDictionary(file => file.Name[top.Length..]);
    }

    public void Dispose() => archive?.Dispose();

    private static IEnumerable<BundleFile> Walk(DirectoryInfo folder, string prefix) => folder
        .EnumerateFileSystemInfos()
        .Where(entry => !Litter.Contains(entry.Name))
        .SelectMany(entry => entry switch
        {
            { LinkTarget: not null } => throw new UsageException(
                $"{entry.FullName} is a link, which could lead outside the bundle."),
            FileInfo file => [new BundleFile(prefix + file.Name, file.Length, file.OpenRead)],
            _ => Walk((DirectoryInfo)entry, $"{prefix}{entry.Name}/"),
        });
}
