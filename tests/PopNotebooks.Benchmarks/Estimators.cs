using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using PopNotebooks.Removal;

namespace PopNotebooks.Benchmarks;

/// <summary>One fit at a time, beside the same fit in FSA. The passes are what N animals and p = 0.4 would give.</summary>
public class Estimators
{
    private readonly double[] passes = [80, 48, 29];
    private readonly double[] hugePasses = [40_000_000, 24_000_000, 14_400_000];

    // Smallmouth bass of Omand (1951), Canadian Fish Culturist 10: 1-12, with seven traps a day.
    private readonly double[] catches = [131, 69, 99, 78, 56, 76, 49, 42, 63, 47];
    private readonly double[] effort = [7, 7, 7, 7, 7, 7, 7, 7, 7, 7];

    [Benchmark]
    public Estimate CarleStrubWithError() => CarleStrub.Fit(passes, interval: IntervalKind.Normal).Population;

    [Benchmark]
    public Estimate CarleStrubWithProfile() => CarleStrub.Fit(passes).Population;

    [Benchmark]
    public Estimate Likelihood() => MaximumLikelihood.Fit(passes).Population;

    [Benchmark]
    public Estimate HugeLikelihood() => MaximumLikelihood.Fit(hugePasses).Population;

    [Benchmark]
    public Estimate LeslieLine() => Leslie.Fit(catches, effort).Population;

    internal static void Measure()
    {
        var settings = ManualConfig.CreateMinimumViable().AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithMaxIterationCount(20)).WithOptions(ConfigOptions.DisableLogFile);
        var ours = BenchmarkRunner.Run<Estimators>(settings).Reports.ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics!.Median / 1e9);
        var data = new Estimators();
        bool hasFsa = Fsa.Announce();
        static string Vector(double[] values) => $"c({string.Join(", ", values)})";
        void Row(string work, string name, double? theirs) => Report.Row(work, Report.Time(ours[name]), Report.Time(theirs), Report.Times(theirs / ours[name]));
        double? Theirs(string call) => hasFsa ? Fsa.SecondsFor(call) : null;

        double? carleStrub = Theirs($"removal({Vector(data.passes)}, method = 'CarleStrub')");
        Report.Header("Work", "PopNotebooks", "FSA", "Faster by");
        Row("Carle-Strub with its standard error and normal interval", nameof(CarleStrubWithError), carleStrub);
        Row("The same with the default profile interval, which FSA lacks", nameof(CarleStrubWithProfile), carleStrub);
        Row("Likelihood estimate with its profile interval (FSA: Moran)", nameof(Likelihood), Theirs($"removal({Vector(data.passes)}, method = 'Moran')"));
        Row("Leslie, ten points", nameof(LeslieLine), Theirs($"depletion({Vector(data.catches)}, {Vector(data.effort)}, method = 'Leslie')"));
        Console.WriteLine($"\nAt N = 10⁸ the likelihood estimate and interval take {Report.Time(ours[nameof(HugeLikelihood)])}: {Report.Times(ours[nameof(HugeLikelihood)] / ours[nameof(Likelihood)])} their cost at N = 200.");
    }
}
