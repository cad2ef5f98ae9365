namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>The built-in terms of the models' formulas.</summary>
internal static class Terms
{
    public const string Elapsed = "elapsed";
    public const string CaughtLast = "caught_last";
    public const string Heterogeneity = "heterogeneity";
    public const string TiedTime = "time_tied";

    public static string[] OfMarking { get; } = ["newly_marked", "since_marking"];

    /// <summary>Those of the captures within a closed population or session.</summary>
    public static string[] OfClosedCapture { get; } = ["behaviour", "behavior", CaughtLast, Heterogeneity];

    private static string[] Later { get; } = [.. OfMarking, Elapsed, CaughtLast, Heterogeneity, TiedTime];

    /// <summary>A formula that is older than such a term meant a column of the same name.</summary>
    public static bool YieldsToColumn(string name) => Later.Contains(name, StringComparer.OrdinalIgnoreCase);
}
