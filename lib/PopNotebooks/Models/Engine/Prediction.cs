using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models;

/// <summary>A parameter at one value of a covariate.</summary>
/// <param name="Value">The covariate's value.</param>
/// <param name="Predicted">The parameter there, with the group and occasion that it is for.</param>
public sealed record PredictedPoint(double Value, ParameterEstimate Predicted);

/// <summary>
/// A parameter over the range of a numeric covariate, for each group, with the others at their means.
/// </summary>
public sealed class Prediction : Result
{
    private const int Steps = 25;

    private readonly Parameter declared;
    private readonly double level;
    private readonly string occasionNoun;

    internal Prediction(Inference inference, Subject subject, Predictor predictor, Source over, int? occasion)
    {
        declared = predictor.Parameter;
        Parameter = declared.Name;
        Covariate = over.Covariate.Name;
        level = inference.Options.Level;
        occasionNoun = inference.Likelihood.OccasionNoun;
        Method = $"{subject.Title}: {declared.Label} over {Covariate}";

        double least = over.Covariate.Numbers!.Min();
        double greatest = over.Covariate.Numbers!.Max();
        double[] values =
        [
            .. Enumerable.Range(0, Steps).Select(step => double.Lerp(least, greatest, step / (Steps - 1.0))),
        ];
        Points =
        [
            .. from curve in Curves(predictor.Design, over, occasion)
               from value in values
               let target = inference.TargetAt(predictor, curve.Cell, (over, value))
               select new PredictedPoint(value, inference.At(curve.Place, target with { Profiling = Profiling.Never })),
        ];
    }

    /// <summary>The parameter that is predicted.</summary>
    public string Parameter { get; }

    /// <summary>The covariate that it is predicted over.</summary>
    public string Covariate { get; }

    /// <summary>
    /// Evenly spaced points from the least value in the data to the greatest, for each group in turn.
    /// </summary>
    public IReadOnlyList<PredictedPoint> Points { get; }

    /// <inheritdoc/>
    public override Report ToReport() => Describe([], Tables(), Charts());

    /// <summary>The numeric covariates of a predictor that have more than two values, and so a range to draw.</summary>
    internal static IEnumerable<Source> CovariatesOf(Predictor predictor) => predictor.Design.Regressors
        .Where(regressor => !regressor.IsFactor && predictor.Width > 0)
        .SelectMany(regressor => regressor.Operands)
        .Where(source => source.Covariate is { Numbers: not null, Classes.Count: > 2 })
        .Distinct();

    /// <summary>A curve for each group and state, at one time.</summary>
    private IEnumerable<Case> Curves(DesignMatrix design, Source over, int? occasion)
    {
        var all = new Cases(design).All().Where(each => each.Place.Parameter == declared).ToList();
        var free = all.FindAll(each => design.HeldAt(each.Cell) is null);
        var cases = free.Count > 0 ? free : all;
        var whole = new Place(declared, Place.Everyone, null);
        bool changesOtherwise = design.Regressors.SelectMany(regressor => regressor.Listed).Any(source =>
            source != over && source.Labelling?.Invoke(whole, design.Schedule.Slots[0]).Occasion is not null);
        int? wanted = changesOtherwise ? occasion ?? cases[0].Place.Occasion : cases[0].Place.Occasion;
        if (!cases.Exists(each => each.Place.Occasion == wanted))
        {
            throw new ArgumentException($"There is no {Parameter} at {occasionNoun} {occasion}.", nameof(occasion));
        }

        static Place Without(Place place, string name) =>
            place with { Group = place.Group.Where(level => level.Key != name).ToDictionary() };
        Case AsCurve(Case each)
        {
            var place = over.IsOfBoth ? Without(each.Place, Covariate) : each.Place;
            return each with { Place = place with { Occasion = changesOtherwise ? wanted : null } };
        }

        return cases
            .Where(each => each.Place.Occasion == wanted)
            .Select(AsCurve)
            .DistinctBy(each => Without(each.Place, Schedule.Time).Key);
    }

    private IEnumerable<ReportTable> Tables()
    {
        var table = new ReportTable("predictions");
        if (Points[0].Predicted.Group.Count > 0)
        {
            table = table.Column("For", Points.Select(point => point.Predicted.Place.GroupWords));
        }

        yield return table
            .Column(Covariate, Points.Select(point => point.Value))
            .AlignedColumn(declared.Heading, Points.Select(point => point.Predicted.Estimate));
    }

    private IEnumerable<ReportChart> Charts()
    {
        var chart = EstimateViews.Blank(declared, Method, Covariate) with
        {
            Name = $"{Parameter} over {Covariate}",
        };
        foreach (var curve in Points.GroupBy(point => point.Predicted.Place.GroupWords))
        {
            string name = curve.Key.Length > 0 ? curve.Key : declared.Heading;
            double[] x = [.. curve.Select(point => point.Value)];
            IEnumerable<double> Each(Func<Estimate, double?> part) =>
                curve.Select(point => part(point.Predicted.Estimate) ?? double.PositiveInfinity);

            chart = chart
                .Line(name, x, Each(estimate => estimate.Value))
                .Band(name, x, Each(estimate => estimate.Interval?.Lower), Each(estimate => estimate.Interval?.Upper));
        }

        string when = Points[0].Predicted.Occasion is { } occasion ? $", at {occasionNoun} {occasion}" : "";
        yield return chart.Captioned(
            $"{declared.Heading} over the range of {Covariate} in the data{when}, "
                + "with any other numeric "
                + $"covariates at their means. The band is the {Digits.Percent(level)} interval at each value.");
    }
}
