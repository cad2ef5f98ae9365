using static PopNotebooks.MarkRecapture.ClosedModel;

namespace PopNotebooks.MarkRecapture.LogLinear;

/// <summary>What each <see cref="ClosedModel"/> allows for.</summary>
internal static class ModelTraits
{
    public static bool HasTime(this ClosedModel model) => model is Mt or MthChao or MthPoisson or MthDarroch or MthGamma;

    public static bool HasBehaviour(this ClosedModel model) => model is Mb or Mbh;

    /// <summary>Whether the animals differ by a distribution of one parameter, which is the last coefficient.</summary>
    public static bool HasMixture(this ClosedModel model) =>
        model is MhPoisson or MhDarroch or MhGamma or MthPoisson or MthDarroch or MthGamma;

    public static bool IsLowerBound(this ClosedModel model) => model is MhChao or MthChao;
}
