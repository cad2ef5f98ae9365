namespace PopNotebooks;

/// <summary>The result of a method that estimates one population.</summary>
public abstract class PopulationResult : Result
{
    private protected PopulationResult()
    {
    }

    /// <summary>The number of animals at the start of the study.</summary>
    public Estimate Population { get; internal init; } = Estimate.Absent;

    /// <summary>The number of different animals that were seen, which the population cannot be below.</summary>
    public double Seen { get; internal init; }

    /// <summary>The test of the model against the data; null where no degree of freedom is left for one.</summary>
    public TestResult? GoodnessOfFit { get; internal init; }

    /// <summary>The share of the estimated population that was seen.</summary>
    public double? ShareSeen => Population.Value > 0 ? Seen / Population.Value : null;

    /// <inheritdoc/>
    public override string ToString() => $"{Method}: {Population}";

    /// <summary>The warnings that any population estimate may need.</summary>
    internal static List<string> Cautions(
        Estimate population, double seen, string whyUnbounded, string ifBelowSeen = "the method fits these data badly")
    {
        List<string> notes = [];
        if (population.Value < seen * (1 - 1e-12))
        {
            notes.Add(FormattableString.Invariant(
                $"The estimate, {population.Value:N1}, is below the {seen:#,0.##} animals seen: {ifBelowSeen}."));
        }

        if (population is { IsEstimable: true, Interval.IsUnbounded: true })
        {
            notes.Add($"The interval has no upper limit: {whyUnbounded}.");
        }

        if (population.Interval is { Kind: IntervalKind.Normal or IntervalKind.StudentT } textbook
            && textbook.Lower < seen)
        {
            notes.Add(FormattableString.Invariant(
                $"This textbook interval starts below the {seen:#,0.##} animals seen; the default interval does not."));
        }

        return notes;
    }

    /// <summary>Every such report starts with the population and the animals seen, and has the test of fit.</summary>
    private protected override Report Describe(
        Quantity[] quantities, IEnumerable<ReportTable> tables, IEnumerable<ReportChart> charts)
    {
        var population = new Quantity("population", "Population (animals)", Population, ValueKind.Count);
        var seen = new Quantity("seen", "Animals seen", Seen, ValueKind.Count);
        return new Report(Method)
        {
            Quantities = [population, seen, .. quantities],
            Tests = [new("fit", GoodnessOfFit)],
            Tables = tables,
            Charts = charts,
            Notes = Notes,
        };
    }
}
