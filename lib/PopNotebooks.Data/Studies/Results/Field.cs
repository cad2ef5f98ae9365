using PopNotebooks.Data.Hosting;

namespace PopNotebooks.Data.Studies;

/// <summary>A column of the output, filled from each study's report. Scripts rely on its <paramref name="Name"/>.</summary>
/// <param name="Name">Its name in CSV and JSON.</param>
/// <param name="Value">A double, a string or null.</param>
internal sealed record Field(string Name, Func<ReportLine, object?> Value)
{
    private static readonly Dictionary<IntervalKind, string> IntervalNames =
        Enum.GetValues<IntervalKind>().ToDictionary(kind => kind, Choices.NameOf);

    public static Field Seen { get; } = Of("seen", heading: "Seen");

    public static Field Occasion { get; } = Of("occasion");

    public static Field[] OfFit { get; } =
    [
        new("fit_statistic", line => line.FindTest("fit")?.Statistic),
        new("fit_df", line => (double?)line.FindTest("fit")?.DegreesOfFreedom),
        PValueOf("fit", heading: "Fit P"),
    ];

    /// <summary>The fields that every method gives scripts, after its name.</summary>
    public static Field[] OfEstimate { get; } =
    [
        new("status", line => line.Status),
        new("estimate", line => line.Estimate.Value),
        new("se", line => line.Estimate.StandardError),
        new("lower", line => line.Estimate.Interval?.Lower),
        new("upper", line => line.Estimate.Interval?.Upper),
        new("level", line => line.Estimate.Interval?.Level),
        new("interval", line => line.Estimate.Interval is { } limits ? IntervalNames[limits.Kind] : null),
    ];

    /// <summary>Its short name in a table of estimates; null where such a table leaves it out.</summary>
    public string? Heading { get; private init; }

    /// <summary>Its value as a reader wants it.</summary>
    public Func<ReportLine, ReportCell> Cell { get; private init; } = _ => new("");

    /// <summary>A quantity of the report. Without <paramref name="decimals"/>, its kind decides its digits.</summary>
    public static Field Of(string quantity, string? heading = null, int? decimals = null)
    {
        ReportCell CellOf(Quantity? found) => found switch
        {
            { Text: { } text } => new(text),
            { Estimate.Value: { } value } when decimals is { } fixedDecimals => ReportCell.Of(value, fixedDecimals),
            { Estimate.Value: { } value } => ReportCell.Of(value, found.Kind),
            _ => new(""),
        };

        static object? ValueOf(Quantity? found) => (object?)found?.Text ?? found?.Estimate?.Value;
        return new(quantity, line => ValueOf(line.Find(quantity)))
        {
            Heading = heading,
            Cell = line => CellOf(line.Find(quantity)),
        };
    }

    public static Field ErrorOf(string quantity) =>
        new($"{quantity}_se", line => line.Find(quantity)?.Estimate?.StandardError);

    public static Field LowerOf(string quantity) =>
        new($"{quantity}_lower", line => line.Find(quantity)?.Estimate?.Interval?.Lower);

    public static Field UpperOf(string quantity) =>
        new($"{quantity}_upper", line => line.Find(quantity)?.Estimate?.Interval?.Upper);

    public static Field PValueOf(string test, string? heading = null) =>
        new($"{test}_p", line => line.FindTest(test)?.PValue)
        {
            Heading = heading,
            Cell = line => ReportCell.Of(line.FindTest(test)?.PValue, ValueKind.PValue),
        };
}
