using System.Diagnostics;
using System.Numerics.Tensors;
using PopNotebooks.Models;
using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Removal;
using PopNotebooks.Simulation;

namespace PopNotebooks.Benchmarks;

/// <summary>Each path that the engine keeps for speed alone, beside the plain one that could stand in its place.</summary>
internal static class Shortcuts
{
    public static void Measure()
    {
        Report.Header("Work", "Kept", "Its time", "The plain way", "Takes longer by");
        double[] row = [.. Enumerable.Range(0, 30).Select(each => Math.Sin(each))];
        double[] sum = new double[row.Length];
        void Own() => Vectors.Add(sum, Vectors.Dot(row, row), row);
        void Library() => TensorPrimitives.MultiplyAdd<double>(row, TensorPrimitives.Dot<double>(row, row), sum, sum);
        Row("Vector arithmetic, first call", "`Vectors`", Once(Own), "`System.Numerics.Tensors`", Once(Library));
        Row("The same warm, on 30 values", "`Vectors`", Warm(Own), "`System.Numerics.Tensors`", Warm(Library));

        Gradient("CJS by time, 30 occasions: one gradient", marked: 100, occasions: 30, "time");
        Gradient("CJS by weight, 10,000 animals: one gradient", marked: 910, occasions: 12, "weight");

        double[] passes = [80, 48, 29];
        var sites = RemovalSites.From(passes);
        double ofEngine = Warm(() => ManySiteRemoval.Fit(sites).EstimateOf("total"));
        double ofOne = Warm(() => _ = MaximumLikelihood.Fit(passes).Population.Interval);
        Row("One removal with its interval", "The profile of one number", ofOne, "The engine", ofEngine);
    }

    private static void Gradient(string work, int marked, int occasions, string formula)
    {
        var study = Simulate.SurvivalStudy(marked, 0.7, 0.5, occasions).Draw(seed: 1);
        var model = CormackJollySeber.Prepare(study, Formula.Parse(formula), Formula.Parse(formula)).Likelihood(new());
        var (survival, capture) = (model.Predictors[0], model.Predictors[1]);
        var pool = OfHistories.PoolOf(study, survival, capture);
        var pass = new Recaptures(pool, survival, capture, study.IntervalsBetween(occasions, "occasion"));
        var plain = model.SumOf([.. Enumerable.Range(0, pool.Strata.Count)], pass.LogLikelihoodOf);
        double[] point = model.Start();
        double[] gradient = new double[point.Length];
        double ofSums = Warm(() => model.Cost(point, gradient));
        Row(work, "The m-array's sums", ofSums, "The hidden Markov pass", Warm(() => plain.Function(point, gradient)));
    }

    private static void Row(string work, string kept, double ofKept, string plain, double ofPlain) =>
        Report.Row(work, kept, Report.Time(ofKept), plain, Report.Times(ofPlain / ofKept));

    private static double Once(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median of five batches of a quarter of a second, after four more to let the compiler settle.</summary>
    private static double Warm(Action work)
    {
        double Batch(int _)
        {
            var clock = Stopwatch.StartNew();
            int calls = 0;
            for (int round = 1; clock.Elapsed.TotalSeconds < 0.25; round *= 2)
            {
                for (int call = 0; call < round; call++, calls++)
                {
                    work();
                }
            }

            return clock.Elapsed.TotalSeconds / calls;
        }

        double[] batches = [.. Enumerable.Range(0, 9).Select(Batch)];
        return Report.Median(batches[4..]);
    }
}
