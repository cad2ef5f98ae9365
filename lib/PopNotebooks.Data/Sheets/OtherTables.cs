using PopNotebooks.Data.Hosting;

namespace PopNotebooks.Data.Sheets;

/// <summary>Reads a further table of a study, wherever it is.</summary>
internal static class OtherTables
{
    public static FieldSheet Read(FieldSheet study, string typed, IReadOnlyList<string> expectedColumns)
    {
        SheetOptions ForTable(SheetOptions options, string? sheet) =>
            options with { Sheet = sheet, ExpectedColumns = expectedColumns, IsOtherTable = true };

        var place = TablePlace.Of(typed);
        if (place.File is { } file)
        {
            return SheetReader.FromBytes(DataFiles.Read(file), file, ForTable(new(), place.Sheet));
        }

        if (study.Origin is not { } origin)
        {
            // This says why there is no such file.
            return FieldSheet.Read(typed);
        }

        return SheetReader.FromBytes(origin.Bytes, origin.File, ForTable(origin.Options, OtherSheet(origin, typed)));
    }

    private static string OtherSheet(SheetOrigin origin, string typed)
    {
        if (Worksheet.AreSameName(typed, origin.Sheet))
        {
            throw new FieldSheetException(
                $"{origin.File}: the sheet '{origin.Sheet}' is read as the study itself, so it cannot be another of "
                + "its tables too. Name the study's own sheet (--sheet).");
        }

        string[] others = [.. origin.OtherSheets];
        string listed = others.Length > 0 ? $"Its other sheets are: {string.Join(", ", others)}." : "It has no other.";
        return Array.Find(others, name => Worksheet.AreSameName(typed, name))
            ?? throw new FieldSheetException(
                $"There is no file {typed}, and {origin.File} has no sheet of that name."
                + $"{Choices.DidYouMean(typed, others)} {listed}");
    }
}
