namespace PopNotebooks.Benchmarks;

/// <summary>Prints Markdown tables, ready for the docs.</summary>
internal static class Report
{
    public static void Header(params string[] names)
    {
        Row(names);
        Console.WriteLine($"|{string.Concat(names.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double? seconds) => seconds switch
    {
        null => "not measured",
        < 1e-3 => $"{seconds * 1e6:G3} µs",
        < 1 => $"{seconds * 1e3:G3} ms",
        _ => $"{seconds:G3} s",
    };

    public static string Times(double? ratio) => ratio switch { null => "not measured", < 10 => $"{ratio:F2}×", _ => $"{ratio:N0}×" };

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
}
