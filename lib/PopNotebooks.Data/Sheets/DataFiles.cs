using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Hosting;

/// <summary>What a program that runs notebooks needs to know of the files that they read.</summary>
public static class DataFiles
{
    /// <summary>Raised with the path and bytes of each file read, so that a bundle can carry its inputs.</summary>
    /// <remarks>The path is a full one, except for a table that came from inside this library.</remarks>
    public static event Action<string, byte[]>? WasRead;

    /// <summary>The files of the <c>data</c> folder that this library carries, by their paths.</summary>
    public static IEnumerable<string> CarriedNames => Resources.Names(typeof(DataFiles).Assembly, "data/");

    /// <summary>The content of one of <see cref="CarriedNames"/>.</summary>
    public static byte[] Carried(string name) => Resources.Bytes(typeof(DataFiles).Assembly, name);

    /// <summary>Reads a file, even one that Excel has open, and tells the listeners.</summary>
    /// <exception cref="FieldSheetException">It is missing, unreadable or too large.</exception>
    public static byte[] Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new FieldSheetException(Directory.Exists(path)
                ? $"{path} is a folder. Name a file in it."
                : $"{path} does not exist. Check the name, and the folder that you are in.");
        }

        try
        {
            // Excel keeps a sheet open for writing while it is on screen.
            const FileShare EvenIfOpen = FileShare.ReadWrite | FileShare.Delete;
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, EvenIfOpen);
            return Announce(Path.GetFullPath(path), SheetReader.ReadAll(stream, path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FieldSheetException($"{path} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>Reads a stream, such as standard input, to its end. The <paramref name="name"/> is for messages.</summary>
    /// <exception cref="FieldSheetException">It is too large.</exception>
    public static byte[] Read(Stream stream, string name) => SheetReader.ReadAll(stream, name);

    internal static byte[] Announce(string path, byte[] bytes)
    {
        WasRead?.Invoke(path, bytes);
        return bytes;
    }
}
