using PopNotebooks.Testing;

namespace PopNotebooks.Benchmarks;

/// <summary>How often each default 95% interval holds a known, simulated truth.</summary>
internal static class Coverage
{
    private const int Studies = 20_000;

    public static void Measure()
    {
        Report.Header("Method", "Simulated design", "Holds the truth", "No point estimate", "No upper limit");
        foreach (var each in CoverageCases.All)
        {
            var found = each.Run(Studies);
            Report.Row(each.Method, each.Design, $"{100 * found.Coverage:F1}%", $"{100 * found.NotEstimableShare:F1}%", $"{100 * found.UnboundedShare:F1}%");
        }
    }
}
