using PopNotebooks.Data;

namespace PopNotebooks.Interactive.Tables;

/// <summary>Shows any result from its <see cref="Findings"/>: estimates, then tests, series and notes.</summary>
internal static class ResultTables
{
    public static View Of(Result result, string title)
    {
        var findings = Findings.Of(result);
        List<View> parts = [];
        List<string> notes = [.. findings.Estimates.Select(row => row.Estimate.Reason).OfType<string>().Select(reason => $"Not estimable. {reason}")];

        // Later tables repeat the title, so that a word such as "simulated" stays with them when they are exported.
        string Titled(string part) => parts.Count == 0 ? title : $"{title}: {part}";
        if (findings.Estimates.Count > 0)
        {
            parts.Add(new Table(title).Column("Quantity", findings.Estimates.Select(row => row.Label)).Column("Estimate", findings.Estimates.Select(row => row.Estimate)).View);
        }

        foreach (var series in findings.Series)
        {
            parts.Add(series.Columns.Aggregate(new Table(Titled(series.Label)), Add).View);
            notes.AddRange(series.Columns.Select(column => column.Values).OfType<IEnumerable<Estimate>>().SelectMany(column => column)
                .Select(estimate => estimate.Reason).OfType<string>().Select(reason => $"A dash is not estimable. {reason}"));
        }

        if (findings.Tests.Count > 0)
        {
            parts.Add(Tests(Titled("tests"), findings.Tests).View);
            notes.AddRange(findings.Tests.SelectMany(test => test.Reason is null ? test.Notes : [$"{test.Method}: {test.Reason}"]));
        }

        return View.Join([.. parts, View.Notes([.. notes.Concat(result.Notes).Distinct()])]);
    }

    private static Table Add(Table table, Findings.Column column) => column.Values switch
    {
        IEnumerable<string> texts => table.Column(column.Label, texts),
        IEnumerable<Estimate> estimates => table.Column(column.Label, estimates),
        IEnumerable<double> numbers => table.Column(column.Label, numbers),
        _ => table.Column(column.Label, column.Values.Cast<double?>()),
    };

    private static Table Tests(string title, IReadOnlyList<TestResult> tests) => new Table(title)
        .Column("Test", tests.Select(test => test.Method))
        .With(new("Statistic", [.. tests.Select(test => new Cell(test.Statistic is { } value ? $"{test.Symbol} = {Digits.Fixed(value, 2)}" : "", test.Statistic))], IsNumeric: true))
        .With(new("d.f.", [.. tests.Select(test => new Cell($"{test.DegreesOfFreedom}{(test.ErrorDegreesOfFreedom is { } error ? $" and {error}" : "")}"))], IsNumeric: true))
        .With(new("P", [.. tests.Select(test => test.PValue is < 0.001 and var small ? new Cell("< 0.001", small) : Cell.Of(test.PValue, 3))], IsNumeric: true));
}
