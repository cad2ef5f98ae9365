namespace PopNotebooks.Data.Presenting;

/// <summary>A column for scripts, which rely on its name.</summary>
/// <param name="Name">Its name in CSV, JSON and workbooks.</param>
/// <param name="Value">One of the values that <see cref="ReportColumn.OfValues"/> takes.</param>
internal sealed record ScriptField<T>(string Name, Func<T, object?> Value)
{
    /// <summary>The same field, of something that holds a <typeparamref name="T"/>.</summary>
    public ScriptField<TWhole> Within<TWhole>(Func<TWhole, T> part) => new(Name, whole => Value(part(whole)));
}

/// <summary>Builds the tables that scripts get.</summary>
internal static class ScriptTable
{
    public static ReportTable Of<T>(string title, IEnumerable<T> items, IEnumerable<ScriptField<T>> fields)
    {
        T[] rows = [.. items];
        var table = new ReportTable(title) { Audience = Audience.Script };
        foreach (var field in fields)
        {
            object?[] values = new object?[rows.Length];
            for (int row = 0; row < rows.Length; row++)
            {
                values[row] = field.Value(rows[row]);
            }

            table = table.With(ReportColumn.OfValues(field.Name, values));
        }

        return table;
    }

    /// <summary>A user's column called "method" or "notes" must not hide ours from a script.</summary>
    public static string Beside(IEnumerable<string> ours, string theirs) =>
        ours.Contains(theirs, StringComparer.OrdinalIgnoreCase) ? $"group_{theirs}" : theirs;

    /// <summary>A field for each of the columns that tell the studies apart.</summary>
    public static IEnumerable<ScriptField<T>> Labels<T>(
        IReadOnlyList<string> by, Func<T, Study> studyOf, IEnumerable<ScriptField<T>> beside)
    {
        string[] ours = [.. beside.Select(field => field.Name)];
        return by.Select((name, index) => new ScriptField<T>(Beside(ours, name), row => studyOf(row).Labels[index]));
    }
}
