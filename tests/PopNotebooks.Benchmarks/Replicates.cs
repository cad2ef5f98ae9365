using System.Diagnostics;
using PopNotebooks.Removal;
using PopNotebooks.Simulation;

namespace PopNotebooks.Benchmarks;

/// <summary>Many simulated studies, on one thread and on two. The runs take turns, so that a busy machine slows both alike.</summary>
internal static class Replicates
{
    private const int Studies = 100_000, Rounds = 15;

    public static void Measure()
    {
        var generator = Simulate.Removal(200, 0.4, 3);
        (double Seconds, Performance Found) Run(int threads)
        {
            var clock = Stopwatch.StartNew();
            var found = Experiment.Run(generator, catches => MaximumLikelihood.Fit(catches).Population, Studies, seed: 1, threads);
            return (clock.Elapsed.TotalSeconds, found);
        }

        // The live heap while the last studies are being fitted.
        double Megabytes(int studies)
        {
            long fitted = 0, held = 0;
            Experiment.Run(generator, catches =>
            {
                held = ++fitted == studies ? GC.GetTotalMemory(forceFullCollection: true) : held;
                return MaximumLikelihood.Fit(catches).Population;
            }, studies, seed: 1, threads: 1);
            return held / 1e6;
        }

        var (few, many) = (Megabytes(Studies), Megabytes(10 * Studies));
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (One: Run(1), Two: Run(2))).ToList();
        static (double?, double?, double) Figures(Performance found) => (found.Bias, found.RootMeanSquareError, found.Coverage);
        Report.Header("One thread", "Two threads", "Faster by", "Same numbers", $"Live heap at {Studies:N0}", $"At {10 * Studies:N0}");
        Report.Row(
            Report.Time(Report.Median(rounds.Select(round => round.One.Seconds))),
            Report.Time(Report.Median(rounds.Select(round => round.Two.Seconds))),
            Report.Times(Report.Median(rounds.Select(round => round.One.Seconds / round.Two.Seconds))),
            rounds.TrueForAll(round => Figures(round.One.Found) == Figures(round.Two.Found)) ? "yes" : "NO",
            $"{few:F2} MB",
            $"{many:F2} MB");
    }
}
