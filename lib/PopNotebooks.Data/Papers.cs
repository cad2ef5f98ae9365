using PopNotebooks.Data.Reading;

namespace PopNotebooks.Data;

/// <summary>The tables of the papers, and the other data that come with the notebooks.</summary>
public static class Papers
{
    private const string Folder = "data";

    /// <summary>Loads a table, such as <c>leslie-davis-1939/trappings</c>.</summary>
    /// <remarks>
    /// It is read from the nearest <c>data</c> folder that has that paper, at or above the current folder, so edits
    /// there take effect. Without one, the copy inside this library is used.
    /// </remarks>
    public static FieldSheet Load(string table) => SheetReader.FromBytes(Read($"{table}.csv"), $"{Folder}/{table}.csv", new SheetOptions());

    internal static byte[] Read(string file)
    {
        string paper = file.Split('/')[0];
        for (var folder = new DirectoryInfo(Environment.CurrentDirectory); folder is not null; folder = folder.Parent)
        {
            if (Path.Exists(Path.Combine(folder.FullName, Folder, paper)))
            {
                return SheetReader.ReadFile(Path.GetRelativePath(Environment.CurrentDirectory, Path.Combine(folder.FullName, Folder, file)));
            }
        }

        var assembly = typeof(Papers).Assembly;
        string[] tables = [.. Resources.Names(assembly, $"{Folder}/").Where(name => name.EndsWith(".csv", StringComparison.Ordinal))];
        return tables.Contains($"{Folder}/{file}")
            ? SheetReader.Announce($"{Folder}/{file}", Resources.Bytes(assembly, $"{Folder}/{file}"))
            : throw new FieldSheetException($"There is no table '{file[..^4]}'. The tables are: {string.Join(", ", tables.Select(name => name[(Folder.Length + 1)..^4]))}.");
    }

    /// <summary>The rows of one of the project's own CSV files, taken as written, by column name.</summary>
    internal static IEnumerable<(int Number, Func<string, string> Cell)> Records(byte[] bytes, string name)
    {
        var rows = DelimitedText.Read(TextDecoder.Decode(bytes, name, null, []), name, ',');
        string[] header = rows.Count > 0 ? [.. rows[0].Cells.Select(Row.TextOf)] : [];
        int Index(string column) => Array.IndexOf(header, column) is >= 0 and var index
            ? index
            : throw new FieldSheetException($"{name} has no column '{column}'. Its first row must name the columns, with commas between.");
        return rows.Skip(1).Select(row => (row.Number, (Func<string, string>)(column => row.Text(Index(column)))));
    }
}
