namespace PopNotebooks.Data.Sheets;

/// <summary>Where a further table of a study is: a file, a sheet of the study's own workbook, or FILE#SHEET.</summary>
/// <param name="File">Null for the workbook of the study.</param>
/// <param name="Sheet">Null where the file has only one to read.</param>
internal sealed record TablePlace(string? File, string? Sheet)
{
    private const char BeforeSheet = '#';

    /// <summary>A file wins over a sheet of the same name. The name of either may hold a # of its own.</summary>
    public static TablePlace Of(string typed)
    {
        if (System.IO.File.Exists(typed))
        {
            return new(typed, Sheet: null);
        }

        for (int mark = typed.Length - 1; mark > 0; mark--)
        {
            if (typed[mark] == BeforeSheet && System.IO.File.Exists(typed[..mark]))
            {
                return new(typed[..mark], typed[(mark + 1)..]);
            }
        }

        return new(File: null, typed);
    }

    public bool IsSheet(string workbook, string sheet) =>
        (File is null || File == workbook) && Worksheet.AreSameName(Sheet, sheet);

    /// <summary>As it is typed.</summary>
    public override string ToString() =>
        File is not null && Sheet is not null ? $"{File}{BeforeSheet}{Sheet}" : File ?? Sheet!;
}
