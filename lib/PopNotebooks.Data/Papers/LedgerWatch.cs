namespace PopNotebooks.Data.Hosting;

/// <summary>Lets a program that runs notebooks keep one ledger of all that they compare.</summary>
public static class LedgerWatch
{
    /// <summary>Raised with all of a paper's entries when it is opened, so that the runner knows what is owed.</summary>
    public static event Action<IReadOnlyList<LedgerEntry>>? Opened;

    /// <summary>Raised with the entries of each comparison.</summary>
    public static event Action<IReadOnlyList<LedgerEntry>>? Compared;

    /// <summary>The entries of every paper under a <c>data</c> folder, as they stand before any is compared.</summary>
    public static IEnumerable<LedgerEntry> OwedIn(string dataFolder) => Directory.EnumerateDirectories(dataFolder)
        .Order(StringComparer.Ordinal)
        .SelectMany(PrintedIn)
        .Select(result => result.Uncompared);

    internal static void NoteOpened(IReadOnlyList<LedgerEntry> entries) => Opened?.Invoke(entries);

    internal static void NoteCompared(IReadOnlyList<LedgerEntry> entries) => Compared?.Invoke(entries);

    private static List<PrintedResult> PrintedIn(string paperFolder)
    {
        string file = Path.Combine(paperFolder, PrintedResult.FileName);
        return File.Exists(file) ? PrintedResult.Read(Path.GetFileName(paperFolder), File.ReadAllBytes(file)) : [];
    }
}
