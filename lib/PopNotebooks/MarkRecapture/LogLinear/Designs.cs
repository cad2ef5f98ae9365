using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PopNotebooks.MarkRecapture.LogLinear;

/// <summary>The design of each <see cref="ClosedModel"/> (Rivest and Lévesque 2001; Rivest and Baillargeon 2007).</summary>
internal static class Designs
{
    public static PoissonFit Fit(CaptureHistories histories, ClosedModel model)
    {
        int occasions = histories.Occasions;
        bool byTime = model is ClosedModel.Mt or ClosedModel.MthChao or ClosedModel.MthPoisson or ClosedModel.MthDarroch or ClosedModel.MthGamma;
        PoissonFit With(Func<int, double[]> mixture) => PoissonFit.Of(histories, ByCaptures(occasions, byTime, mixture));
        return model switch
        {
            ClosedModel.Mb or ClosedModel.Mbh => PoissonFit.Of(histories, Behaviour(occasions, firstIsApart: model == ClosedModel.Mbh)),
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
        for (List<int> bends = [.. Enumerable.Range(2, occasions - 2)]; ;)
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

    private static Design ByCaptures(int occasions, bool byTime, Func<int, double[]> mixture) => byTime
        ? new(history => [1, .. history.Select(digit => digit == '1' ? 1.0 : 0), .. mixture(Captures(history))], Design.OverOccasions(occasions, mixture), Intercept)
        : new(
            history => [1, Captures(history), .. mixture(Captures(history))],
            Design.OverClasses([.. Enumerable.Range(1, occasions).Select(captures => ((double[])[1, captures, .. mixture(captures)], SpecialFunctions.Binomial(occasions, captures)))]),
            Intercept);

    /// <summary>A history counts by the occasions before its first capture, and by its recaptures.</summary>
    private static Design Behaviour(int occasions, bool firstIsApart)
    {
        double[] Row(int waited, int recaptures) => firstIsApart ? [1, waited, recaptures, waited > 0 ? 1 : 0] : [1, waited, recaptures];

        // First captures fall geometrically, and the animals never caught are the rest of that series.
        double LogUnseen(Vector<double> coefficients)
        {
            double logReturns = Math.Log(1 + Math.Exp(coefficients[2])), ratio = Math.Exp(coefficients[1] - logReturns);
            return coefficients[0] + (firstIsApart ? coefficients[3] : 0) + (occasions * coefficients[1]) - logReturns - Math.Log(1 - ratio);
        }

        var classes = Enumerable.Range(0, occasions).SelectMany(waited => Enumerable.Range(0, occasions - waited)
            .Select(recaptures => (Row(waited, recaptures), SpecialFunctions.Binomial(occasions - 1 - waited, recaptures))));
        return new(history => Row(history.IndexOf('1', StringComparison.Ordinal), Captures(history) - 1), Design.OverClasses([.. classes]), LogUnseen);
    }

    private static int Captures(string history) => history.AsSpan().Count('1');

    private static double Intercept(Vector<double> coefficients) => coefficients[0];
}
