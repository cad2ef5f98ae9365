using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models.Engine;

/// <summary>
/// Lists the values of a predictor: one for each group, age, state and time that its formula tells apart.
/// </summary>
internal static class Listing
{
    /// <summary>Measurements of the animals or sites are at their means.</summary>
    public static IEnumerable<ParameterEstimate> Of(
        this Inference inference, Predictor predictor, Profiling profiling = default) =>
        from each in new Cases(predictor.Design).All()
        select inference.At(each.Place, inference.TargetAt(predictor, each.Cell) with { Profiling = profiling });

    /// <summary>
    /// The estimate of a quantity. Its interval can cost a profile, so it is found only when asked for.
    /// </summary>
    public static ParameterEstimate At(this Inference inference, Place place, Target target)
    {
        var reading = inference.Read(target);
        place = place with { OccasionNoun = inference.Likelihood.OccasionNoun };
        return new(place, reading.Standing, () => inference.EstimateOf(target, reading))
        {
            Seen = target.Seen,
            Target = target,
        };
    }

    /// <summary>The predictor for a cell's levels, perhaps with one covariate set to a value.</summary>
    public static Target TargetAt(
        this Inference inference,
        Predictor predictor,
        Cell cell,
        (Source Source, double Value)? set = null)
    {
        var design = predictor.Design;
        var (weights, offset) = design.HeldAt(cell) is { } held
            ? ([], design.Linked(held))
            : design.RowAt(regressor => regressor.TypicalAt(cell, set));
        return Target.Linear(design.Parameter.Link, predictor, weights, offset, inference.Likelihood.Size);
    }

    /// <summary>One of the shares into which some cells divide a whole.</summary>
    public static Target ShareAt(this Inference inference, Predictor predictor, Cell[] cells, int which)
    {
        var schedule = predictor.Design.Schedule;
        double?[] held = Array.ConvertAll(cells, predictor.Design.HeldAt);
        bool IsRemainder(Cell cell) => schedule.IsRemainder?.Invoke(schedule.Slots[cell.Slot]) == true;
        Target?[] logOdds =
            Array.ConvertAll(cells, cell => IsRemainder(cell) ? null : inference.TargetAt(predictor, cell));
        return Target.OfFewRows(Link.Logit, at =>
        {
            Number LogOddsOf(int index) => logOdds[index] is { } odds ? at.Of(odds) : 0;
            var shares = Shares.Of(cells.Length, index => held[index], LogOddsOf);
            return LogitOfShare(shares, which);
        });
    }

    /// <summary>
    /// The coefficients of the formula's own columns, in the units in which the covariates were given.
    /// </summary>
    public static IEnumerable<Coefficient> CoefficientsOf(this Inference inference, Predictor predictor)
    {
        foreach (var (index, column) in predictor.Design.Columns.Index())
        {
            double[] weights = Array.ConvertAll(predictor.Design.Recipes, recipe => recipe[index]);
            var target = Target.Linear(Link.Plain, predictor, weights, offset: 0, inference.Likelihood.Size);
            yield return new Coefficient(
                predictor.Parameter.FormulaName,
                column.Name,
                inference.EstimateOf(target, inference.Read(target)));
        }
    }
}
