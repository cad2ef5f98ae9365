namespace PopNotebooks.Data;

/// <summary>A sheet that cannot be read as asked. The message names the file, the row, the column and the cure.</summary>
public sealed class FieldSheetException : Exception
{
    internal FieldSheetException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>The cell at fault; null where the fault is of the whole sheet.</summary>
    public CellPlace? Place { get; internal init; }

    /// <summary>The method that can read what was refused; null if none is known.</summary>
    internal string? SuitedMethod { get; set; }

    internal static FieldSheetException InRow(string file, int row, string problem) =>
        InCell(file, new(row, Column: null), problem);

    internal static FieldSheetException InCell(string file, CellPlace place, string problem)
    {
        string column = place.Column is null ? "" : $", column '{place.Column}'";
        return new($"{file}, row {place.Row}{column}: {problem}.") { Place = place };
    }
}

/// <summary>Where a cell is in a file.</summary>
/// <param name="Row">The row's number, as in <see cref="FieldSheet.RowNumbers"/>.</param>
/// <param name="Column">The column's name; null where the whole row is meant.</param>
public sealed record CellPlace(int Row, string? Column);
