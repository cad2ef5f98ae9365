using PopNotebooks.Models;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;

namespace PopNotebooks.Tests.Models;

/// <summary>A normal likelihood on the link scale, which may fall faster on one side.</summary>
internal sealed class Shape(Link link, double peak, double error)
    : Likelihood(new Binder().Constant(link == Link.Logit ? Parameters.Survival : new("survival", link), peak))
{
    public double WallBelow { get; init; }

    public double WallAbove { get; init; }

    /// <summary>Above zero, it rises for ever with this slope and has no other shape.</summary>
    public double Tilt { get; init; }

    public override double SampleSize => 100;

    protected override int Units => 1;

    public override Likelihood WithRandomCounts(Random random) => this;

    protected override Number LogLikelihoodOf(int unit, Values at)
    {
        var off = at.Linear(Predictors[0]) - peak;
        var square = off * off;
        double wall = off.Value < 0 ? WallBelow : WallAbove;
        return Tilt > 0 ? Tilt * off : -(square / (2 * error * error)) - (wall * square * square);
    }
}
