namespace PopNotebooks.Data.Studies;

/// <summary>One line of output: a study, or a part of one such as an occasion. A study with a problem has no report.</summary>
internal sealed record ReportLine(Study Study, Report? Report)
{
    public Estimate Estimate { get; } = Report?.Headline ?? Study.Estimate;

    public double? Occasion => Find("occasion")?.Estimate?.Value;

    public string Status => Estimate.IsEstimable ? "ok" : "not-estimable";

    /// <summary>Any reason that there is no estimate comes first.</summary>
    public IReadOnlyList<string> Notes
    {
        get
        {
            var notes = Report?.Notes ?? [];
            return (Estimate.Reason ?? Study.Remark) is { } first ? [first, .. notes] : notes;
        }
    }

    // Plain loops, because a large sheet comes here a dozen times for each of a million lines.
    public Quantity? Find(string name)
    {
        var quantities = Report?.Quantities ?? [];
        for (int index = 0; index < quantities.Count; index++)
        {
            if (quantities[index].Name == name)
            {
                return quantities[index];
            }
        }

        return null;
    }

    public TestResult? FindTest(string name)
    {
        var tests = Report?.Tests ?? [];
        for (int index = 0; index < tests.Count; index++)
        {
            if (tests[index].Name == name)
            {
                return tests[index].Test;
            }
        }

        return null;
    }
}
