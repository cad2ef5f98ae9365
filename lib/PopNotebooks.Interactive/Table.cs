using System.Text;
using PopNotebooks.Data;
using PopNotebooks.Interactive.Tables;

namespace PopNotebooks.Interactive;

/// <summary>A table for a reader, built a column at a time. Each call returns a new table.</summary>
public sealed class Table
{
    private const int RowsShown = 200;

    private readonly string title;
    private readonly TableColumn[] columns;

    /// <summary>Starts a table with no columns.</summary>
    public Table(string title)
        : this(title, [])
    {
    }

    internal Table(string title, TableColumn[] columns) => (this.title, this.columns) = (title, columns);

    /// <summary>Raised with the title and CSV of each table shown, so that a bundle can carry them.</summary>
    internal static event Action<string, string>? Shown;

    internal View View => ViewOf(RowsShown);

    private int RowCount => columns.Length == 0 ? 0 : columns[0].Cells.Length;

    /// <summary>Adds a column of text.</summary>
    public Table Column(string name, IEnumerable<string> values) => With(new(name, [.. values.Select(text => new Cell(text ?? ""))], IsNumeric: false));

    /// <summary>Adds a column of whole numbers.</summary>
    public Table Column(string name, IEnumerable<int> values) => Column(name, values.Select(value => (double?)value), 0);

    /// <summary>Adds a column of numbers, with the decimals that they need.</summary>
    public Table Column(string name, IEnumerable<double> values) => Column(name, values.Select(value => (double?)value));

    /// <summary>Adds a column of numbers with gaps, with the decimals that they need.</summary>
    public Table Column(string name, IEnumerable<double?> values)
    {
        double?[] numbers = [.. values];
        double[] finite = [.. numbers.OfType<double>().Where(double.IsFinite).DefaultIfEmpty()];
        double largest = finite.Max(Math.Abs), smallest = finite.Where(value => value != 0).DefaultIfEmpty().Min(Math.Abs);
        int wanted = Math.Max(Digits.For(largest, significant: 4), Math.Min(Digits.For(smallest, significant: 2), Digits.For(largest, significant: 5)));
        return Column(name, numbers, Math.Min(finite.Max(Digits.Needed), wanted));
    }

    /// <summary>Adds a column of numbers with so many decimals.</summary>
    public Table Column(string name, IEnumerable<double> values, int decimals) => Column(name, values.Select(value => (double?)value), decimals);

    /// <summary>Adds a column of numbers with gaps, with so many decimals.</summary>
    public Table Column(string name, IEnumerable<double?> values, int decimals) =>
        With(new(name, [.. values.Select(value => Cell.Of(value, (int)Require.Count(decimals)))], IsNumeric: true));

    /// <summary>Adds three columns for estimates: the value, its standard error and its interval.</summary>
    public Table Column(string name, IEnumerable<Estimate> values)
    {
        Estimate[] estimates = [.. values];
        var table = With(new(name, [.. estimates.Select(estimate => Cell.Of(estimate.Value, estimate.Decimals))], IsNumeric: true));
        if (Array.Exists(estimates, estimate => estimate.StandardError is not null))
        {
            table = table.With(new("SE", [.. estimates.Select(estimate => Cell.Of(estimate.StandardError, estimate.Decimals))], IsNumeric: true));
        }

        double[] levels = [.. estimates.Select(estimate => estimate.Interval?.Level).OfType<double>().Distinct()];
        Cell Limits(Estimate estimate) => new((levels.Length == 1 ? estimate.Interval?.Limits(estimate.Decimals) : estimate.Interval?.Describe(estimate.Decimals)) ?? "");
        return levels.Length == 0 ? table : table.With(new(levels.Length == 1 ? $"{Digits.Percent(levels[0])} interval" : "Interval", [.. estimates.Select(Limits)], IsNumeric: true));
    }

    /// <summary>The table as HTML, with all text escaped.</summary>
    public string ToHtml() => View.Html;

    /// <summary>The table as CSV, with every row and all the digits of each number.</summary>
    public string ToCsv()
    {
        var csv = new StringBuilder().AppendJoin(',', columns.Select(column => CsvText.Cell($"{column.Group} {column.Name}".Trim()))).Append('\n');
        foreach (int row in Enumerable.Range(0, RowCount))
        {
            csv.AppendJoin(',', columns.Select(column => column.Cells[row].Csv)).Append('\n');
        }

        return csv.ToString();
    }

    internal Table With(TableColumn column) => columns.Length == 0 || column.Cells.Length == RowCount
        ? new Table(title, [.. columns, column])
        : throw Require.Failure($"The column '{column.Name}' has {column.Cells.Length} values, but the table has {RowCount} rows.", "values");

    internal View ViewOf(int rowsShown) => new(() =>
    {
        Shown?.Invoke(title, ToCsv());
        var html = new StringBuilder(title.Length == 0 ? "" : View.Title(title).Body);
        html.Append("<div class=\"scroll\"><table><thead>").Append(GroupRow()).Append("<tr>");
        html.AppendJoin("", columns.Select(column => $"<th{(column.IsNumeric ? " class=\"number\"" : "")}>{View.Escape(column.Name)}</th>")).Append("</tr></thead><tbody>\n");
        foreach (int row in Enumerable.Range(0, Math.Min(RowCount, rowsShown)))
        {
            html.Append("<tr>").AppendJoin("", columns.Select(column => column.Cells[row].Html(column.IsNumeric))).Append("</tr>\n");
        }

        html.Append("</tbody></table></div>");
        return html.Append(View.Notes(RowCount > rowsShown ? [$"The first {rowsShown} of {Digits.Fixed(RowCount, 0)} rows."] : []).Body).ToString();
    });

    private string GroupRow() => columns.All(column => column.Group.Length == 0) ? "" : "<tr>" + string.Concat(columns.Select((column, index) =>
        column.Group.Length == 0 ? "<th></th>"
        : index > 0 && columns[index - 1].Group == column.Group ? ""
        : $"<th colspan=\"{columns.Skip(index).TakeWhile(next => next.Group == column.Group).Count()}\">{View.Escape(column.Group)}</th>")) + "</tr>";
}
