using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PopNotebooks.MarkRecapture.LogLinear;

/// <summary>The design of each <see cref="ClosedModel"/> (Rivest and Lévesque 2001; Rivest and Baillargeon 2007).</summary>
internal static class Designs
{
    public static PoissonFit Fit(CaptureHistories histories, ClosedModel model)
    {
        int occasions = histories.Occasions;
        if (model.HasBehaviour())
        {
            return PoissonFit.Of(histories, Behaviour(occasions, firstIsApart: model == ClosedModel.Mbh));
        }

        PoissonFit With(Func<int, double[]> mixture)
        {
            var design = model.HasTime() ? ByOccasion(occasions, mixture) : ByCaptures(occasions, mixture);
            return PoissonFit.Of(histories, design);
        }

        return model switch
        {
            ClosedModel.MhChao or ClosedModel.MthChao => Chao(occasions, With),
            ClosedModel.MhPoisson or ClosedModel.MthPoisson => With(captures => [Math.Pow(2, captures) - 1]),
            ClosedModel.MhDarroch or ClosedModel.MthDarroch => With(captures => [captures * captures / 2.0]),
            ClosedModel.MhGamma or ClosedModel.MthGamma => With(captures => [-Math.Log(1 + (captures / 3.5))]),
            _ => With(_ => []),
        };
    }

    /// <summary>A bend at each number of captures. Heterogeneity can only bend upward, so downward bends are dropped in turn.</summary>
    private static PoissonFit Chao(int occasions, Func<Func<int, double[]>, PoissonFit> fitWith)
    {
        List<int> bends = [.. Enumerable.Range(2, occasions - 2)];
        while (true)
        {
            var fit = fitWith(captures => [.. bends.Select(bend => (double)Math.Max(0, captures - bend))]);
            int downward = fit.Coefficients.TakeLast(bends.Count).ToList().FindIndex(coefficient => coefficient < 0);
            if (downward < 0)
            {
                return fit;
            }

            bends.RemoveAt(downward);
        }
    }

    private static Design ByOccasion(int occasions, Func<int, double[]> mixture)
    {
        double[] Row(string history) =>
            [1, .. history.Select(digit => digit == '1' ? 1.0 : 0), .. mixture(Captures(history))];

        return new(Row, Design.OverOccasions(occasions, mixture), Intercept);
    }

    private static Design ByCaptures(int occasions, Func<int, double[]> mixture)
    {
        double[] Row(int captures) => [1, captures, .. mixture(captures)];

        var classes = Enumerable.Range(1, occasions)
            .Select(captures => (Row(captures), Members: SpecialFunctions.Binomial(occasions, captures)));
        return new(history => Row(Captures(history)), Design.OverClasses([.. classes]), Intercept);
    }

    /// <summary>A history counts by the occasions before its first capture, and by its recaptures.</summary>
    private static Design Behaviour(int occasions, bool firstIsApart)
    {
        double[] Row(int waited, int recaptures) =>
            firstIsApart ? [1, waited, recaptures, waited > 0 ? 1 : 0] : [1, waited, recaptures];

        double[] RowOf(string history) => Row(history.IndexOf('1', StringComparison.Ordinal), Captures(history) - 1);

        // First captures fall geometrically, and the animals never caught are the rest of that series.
        double LogUnseen(Vector<double> coefficients)
        {
            double intercept = coefficients[0] + (firstIsApart ? coefficients[3] : 0);
            double logReturns = Math.Log(1 + Math.Exp(coefficients[2]));
            double ratio = Math.Exp(coefficients[1] - logReturns);
            return intercept + (occasions * coefficients[1]) - logReturns - Math.Log(1 - ratio);
        }

        var classes =
            from waited in Enumerable.Range(0, occasions)
            let laterOccasions = occasions - 1 - waited
            from recaptures in Enumerable.Range(0, laterOccasions + 1)
            select (Row(waited, recaptures), Members: SpecialFunctions.Binomial(laterOccasions, recaptures));
        return new(RowOf, Design.OverClasses([.. classes]), LogUnseen);
    }

    private static int Captures(string history) => history.AsSpan().Count('1');

    private static double Intercept(Vector<double> coefficients) => coefficients[0];
}
