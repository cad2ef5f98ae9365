using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Reads the cells of a column as its role needs them.</summary>
internal sealed partial class Columns
{
    /// <summary>A whole number of animals. A blank is an error, unless the design makes it <paramref name="ifBlank"/>.</summary>
    public double Count(Row row, SheetColumn column, double? ifBlank = null) =>
        CountOrBlank(row, column) ?? ifBlank ?? throw Sheet.Empty(row, column);

    public double? CountOrBlank(Row row, SheetColumn column, string cure = "Mend it")
    {
        double? value = AmountOrBlank(row, column, isCount: true);
        if (value is { } number && !double.IsInteger(number))
        {
            string problem = $"{row.Text(column.Index)} is not a whole number, "
                + $"and {Description.WantedBy} counts animals";
            throw Sheet.Problem(row, column, $"{problem}. {cure}");
        }

        return value;
    }

    /// <summary>The count of each occasion. The cell of the occasion <paramref name="mayBeBlank"/> is then 0.</summary>
    public double[] Counts(Row[] rows, SheetColumn column, int? mayBeBlank = null)
    {
        Limits.CheckOccasions(Sheet.Name, rows.Length);
        return [.. rows.Select((row, index) => Count(row, column, index == mayBeBlank ? 0 : null))];
    }

    /// <summary>A catch, as a count or a weight.</summary>
    public double? AmountOrBlank(Row row, SheetColumn column, bool isCount = false) =>
        InRange(Sheet.Animals(row, column, isCount), row, column);

    /// <summary>A number of traps or the like, which a merged cell gives to each of its rows.</summary>
    public double Amount(Row row, SheetColumn column) =>
        InRange(Sheet.Number(row, column), row, column) ?? throw Sheet.Empty(row, column);

    public double Positive(Row row, SheetColumn column)
    {
        const double Smallest = 1 / Require.LargestCount;
        double? value = InRange(Sheet.Number(row, column), row, column);
        if (value is not >= Smallest)
        {
            const string Problem = "a number above zero is needed. "
                + "Fill it in, or leave out an occasion on which nothing was tried";
            throw Sheet.Problem(row, column, Problem);
        }

        return value.Value;
    }

    private double? InRange(double? value, Row row, SheetColumn column)
    {
        if (value < 0)
        {
            string problem = $"{row.Text(column.Index)} is negative. "
                + "Type what was observed, or leave the cell empty if nothing was recorded";
            throw Sheet.Problem(row, column, problem);
        }

        if (value > Require.LargestCount)
        {
            string problem = $"{row.Text(column.Index)} is above the limit of 10¹³. Check it, or use larger units";
            throw Sheet.Problem(row, column, problem);
        }

        // Adding zero turns a typed -0 into 0.
        return value + 0.0;
    }
}
