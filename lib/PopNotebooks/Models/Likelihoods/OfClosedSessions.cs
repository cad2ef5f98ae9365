using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>A likelihood with closed sessions in it, and so with their abundances, hidden classes and checks.</summary>
internal abstract class OfClosedSessions(Pool pool, ClosedCapture closed, params IEnumerable<Predictor?> predictors)
    : OfHistories(pool, predictors)
{
    protected ClosedCapture Closed => closed;

    protected ClosedCaptures Captures { get; } = new(pool, closed);

    public override IEnumerable<double[]> Starts() => closed.StartsFrom(Start());

    public override HiddenClasses? HiddenClasses =>
        closed.DisorderIn(this) is { } disorder ? new(disorder, closed.Swapped) : null;

    public override IEnumerable<ParameterEstimate> Estimates(Inference inference) =>
        [.. Captures.Abundances(inference), .. base.Estimates(inference)];

    public override IEnumerable<Check> Checks(Inference inference) => Captures.Checks(inference);

    protected override IEnumerable<Lot> Possible(Random random) =>
        PossibleHistories.From(Pool, closed.Capture, random, Captures.StartOfSessionAt);
}
