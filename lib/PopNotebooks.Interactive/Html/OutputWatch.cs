namespace PopNotebooks.Interactive.Hosting;

/// <summary>Lets a program that runs notebooks know what they show.</summary>
public static class OutputWatch
{
    /// <summary>Raised with each table that is shown, so that a bundle can carry all its digits.</summary>
    public static event Action<ReportTable>? TableShown;

    internal static void NoteShown(ReportTable table) => TableShown?.Invoke(table);
}
