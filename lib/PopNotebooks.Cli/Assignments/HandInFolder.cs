using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Data.Teaching;

namespace PopNotebooks.Cli.Assignments;

/// <summary>Reads all that a class handed in, one file at a time. What cannot be read is listed too.</summary>
internal static class HandInFolder
{
    public static List<HandedIn> Read(string folder, IReadOnlyList<AnswerKey> keys)
    {
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"{folder} is not a folder. If the work came as a zip, unpack it first.");
        }

        return [.. Inside(new DirectoryInfo(folder), "", keys).OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    private static List<HandedIn> Inside(DirectoryInfo folder, string path, IReadOnlyList<AnswerKey> keys)
    {
        List<HandedIn> Read(FileSystemInfo entry) => entry is DirectoryInfo { LinkTarget: null } inner
            ? Inside(inner, $"{path}{inner.Name}/", keys)
            : [HandedIn.Read(entry.FullName, path + entry.Name, keys)];

        try
        {
            return [.. folder.GetFileSystemInfos().Where(entry => !IsHidden(entry)).SelectMany(Read)];
        }
        catch (Exception error) when (path.Length > 0 && error is IOException or UnauthorizedAccessException)
        {
            return [new(path, [], [], error.Message)];
        }
    }

    /// <summary>Jupyter's checkpoints and other hidden files are not the students' work.</summary>
    private static bool IsHidden(FileSystemInfo entry) =>
        entry.Name.StartsWith('.') || entry.Attributes.HasFlag(FileAttributes.Hidden);
}
