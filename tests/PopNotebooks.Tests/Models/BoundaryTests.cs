using MathNet.Numerics.Random;
using PopNotebooks.Models;
using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Engine;
using PopNotebooks.Testing;
using static PopNotebooks.Testing.Field;

namespace PopNotebooks.Tests.Models;

/// <summary>Estimates at 0 or 1 must neither trap the search nor hide their neighbours.</summary>
public class BoundaryTests
{
    /// <summary>
    /// The two formulas are one model, but lead the search past other boundaries. A search that sticks on one ends lower.
    /// </summary>
    [Fact]
    public void A_long_river_has_one_peak_however_its_model_is_written()
    {
        const int Receivers = 18;
        var random = new Xoshiro256StarStar(seed: 1);
        for (int river = 0; river < 25; river++)
        {
            double[] capture = [.. Enumerable.Range(0, Receivers).Select(_ => random.Next(4) == 0 ? 0.3 : 0.99)];
            var field = new Field([90, .. Same(0, Receivers - 1)], Same(0.82, Receivers - 1), capture) { IsMarkedOnEntry = true };
            var study = field.Draw(random).Marked;
            Near.Equal(
                CormackJollySeber.Fit(study, "time - 1", "time - 1").MinusTwoLogLikelihood,
                CormackJollySeber.Fit(study, "time", "time").MinusTwoLogLikelihood,
                1e-3,
                $"River {river}.");
        }
    }

    [Theory]
    [InlineData(2e-5, 0.002, false)]
    [InlineData(2e-5, 0.02, true)]
    [InlineData(0, 0.002, true)]
    [InlineData(0, 0.0002, false)]
    public void A_quantity_is_open_only_if_a_flat_direction_moves_it_by_more_than_its_curvature_allows(
        double curvature, double share, bool isFlat)
    {
        double Cost(double[] point, double[] gradient)
        {
            (gradient[0], gradient[1]) = (point[0], curvature * point[1]);
            return ((point[0] * point[0]) + (curvature * point[1] * point[1])) / 2;
        }

        Assert.Equal(isFlat, Curvature.At(Cost, Position.At(Cost, [0, 0])).IsFlatFor([7, 7 * share]));
    }

    [Fact]
    public void Limits_from_zero_keep_the_digits_of_the_upper_one()
    {
        var open = Estimate.NotEstimable("No peak.", new Interval(0, 0.8923, 0.95, IntervalKind.PlainProfile));
        Assert.Contains("0.0000 to 0.8923", open.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Tests_of_fit_that_had_nothing_to_go_on_say_so()
    {
        static bool IsSaid(MarkedAnimals study) =>
            CormackJollySeber.TestFit(study).Notes.Any(note => note.Contains("too sparse", StringComparison.Ordinal));
        Assert.Equal((true, false), (IsSaid(Invented.NoLateArrivals), IsSaid(Invented.CaptureByTime)));
    }
}
