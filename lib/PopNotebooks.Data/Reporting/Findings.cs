using System.Collections;

namespace PopNotebooks.Data;

/// <summary>What a result has to report, labelled for a reader.</summary>
internal sealed partial class Findings
{
    public List<(string Label, Estimate Estimate)> Estimates { get; } = [];

    public List<TestResult> Tests { get; } = [];

    public List<(string Label, Column[] Columns)> Series { get; } = [];

    public static Findings Of(Result result)
    {
        var findings = new Findings();
        if (result is PopulationResult population)
        {
            findings.Add("Population (animals)", population.Population).Add("Animals seen", population.Seen).Add(population.GoodnessOfFit);
        }

        findings.AddRemoval(result);
        findings.AddMarkRecapture(result);
        findings.AddSurveys(result);
        findings.AddStatistics(result);
        return findings;
    }

    private Findings Add(string label, Estimate estimate)
    {
        Estimates.Add((label, estimate));
        return this;
    }

    private Findings Add(string label, double? value) => value is { } known && double.IsFinite(known) ? Add(label, new Estimate(known)) : this;

    private Findings Add(TestResult? test)
    {
        if (test is not null)
        {
            Tests.Add(test);
        }

        return this;
    }

    private void AddSeries(string label, params Column[] columns) => Series.Add((label, columns));

    private static Column Numbered(string label, int count, int first = 1) => new(label, Enumerable.Range(first, count).Select(number => (double)number));

    /// <summary>A column of text, numbers or estimates.</summary>
    public sealed record Column(string Label, IEnumerable Values);
}
