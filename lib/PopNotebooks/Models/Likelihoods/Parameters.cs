using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>The parameters that several models share. Each model's own are declared in its file.</summary>
internal static class Parameters
{
    public static Parameter Survival { get; } = new("survival", Link.Logit) { SpansInterval = true };

    public static Parameter Capture { get; } = new("capture", Link.Logit);

    public static Parameter Abundance { get; } =
        new("abundance", Link.Log) { Unit = "animals", IsCount = true, Drawing = Drawing.First };

    /// <summary>The search begins at a survival of 0.7 over a typical interval.</summary>
    public static Predictor BindSurvival(this Binder binder, Formula formula, Schedule schedule, double[] intervals)
    {
        double start = Logistic.Logit(Math.Pow(0.7, 1 / intervals.Average()));
        return binder.Bind(Survival, formula, schedule, Math.Clamp(start, -20, 20));
    }

    /// <summary>A chance of capture that leaves a fair share of the animals uncaught after so many occasions.</summary>
    public static double StartOfCapture(int occasions) => Logistic.Logit(Math.Min(0.5, 1.5 / occasions));
}
