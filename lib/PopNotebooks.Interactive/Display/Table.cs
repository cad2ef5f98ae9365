using PopNotebooks.Data.Output;
using PopNotebooks.Interactive.Tables;

namespace PopNotebooks.Interactive;

/// <summary>A table for a reader, built a column at a time. Each call returns a new table.</summary>
public sealed class Table
{
    private readonly ReportTable table;

    /// <summary>Starts a table with no columns.</summary>
    public Table(string title) => table = new ReportTable(title);

    private Table(ReportTable table) => this.table = table;

    internal View View => TableView.Of(table);

    /// <summary>Adds a column of text.</summary>
    public Table Column(string name, IEnumerable<string> values) => new(table.Column(name, values));

    /// <summary>Adds a column of whole numbers.</summary>
    public Table Column(string name, IEnumerable<int> values) =>
        Column(name, values.Select(value => (double?)value), 0);

    /// <summary>Adds a column of numbers, with the decimals that they need.</summary>
    public Table Column(string name, IEnumerable<double> values) => new(table.Column(name, values));

    /// <summary>Adds a column of numbers with gaps, with the decimals that they need.</summary>
    public Table Column(string name, IEnumerable<double?> values) => new(table.Column(name, values));

    /// <summary>Adds a column of numbers with so many decimals.</summary>
    public Table Column(string name, IEnumerable<double> values, int decimals) =>
        Column(name, values.Select(value => (double?)value), decimals);

    /// <summary>Adds a column of numbers with gaps, with so many decimals.</summary>
    public Table Column(string name, IEnumerable<double?> values, int decimals) =>
        new(table.Column(name, values, decimals));

    /// <summary>Adds three columns for estimates: the value, its standard error and its interval.</summary>
    public Table Column(string name, IEnumerable<Estimate> values) => new(table.Column(name, values));

    /// <summary>The table as HTML, with all text escaped.</summary>
    public string ToHtml() => View.Html;

    /// <summary>The table as CSV, with every row and all the digits of each number.</summary>
    public string ToCsv() => table.ToCsv();
}
