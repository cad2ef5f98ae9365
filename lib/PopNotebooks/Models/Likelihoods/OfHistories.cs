using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>The likelihood of a study of marked animals. Its units are the strata of its pool.</summary>
internal abstract class OfHistories(Pool pool, params IEnumerable<Predictor?> predictors) : Likelihood(predictors)
{
    protected Pool Pool => pool;

    protected override int Units => pool.Strata.Count;

    /// <summary>Pools the histories of the animals that none of these predictors tells apart.</summary>
    public static Pool PoolOf(MarkedAnimals study, params Predictor[] predictors) =>
        Pool.Of(study.Histories, predictors.Select(predictor => predictor.Design.Members));

    public override Likelihood WithRandomCounts(Random random)
    {
        // Animals can be released on an occasion when none could be caught, which only the real histories show.
        Lot[] real = FixedValues.Length > 0 ? pool.Lots : [];
        var recounted = real.Select(lot => lot with { Animals = random.NextDouble() });
        return For(pool with { Lots = [.. Possible(random), .. recounted] });
    }

    public override string? FirstImpossible()
    {
        double[] point = Confounding.AnyPoint(this);
        Lot[] suspects = pool.Lots;
        while (suspects.Length > 1)
        {
            Lot[] half = suspects[..(suspects.Length / 2)];
            bool isAmong = double.IsPositiveInfinity(Position.At(For(pool with { Lots = half }).Cost, point).Value);
            suspects = isAmong ? half : suspects[half.Length..];
        }

        string name = Predictors[0].Design.Schedule.Members.NameOf(suspects[0].Member);
        return pool.Histories.AreFates || pool.Histories.IsMArray ? name : $"{name} ({suspects[0].Details})";
    }

    /// <summary>The same model, for other histories of the same animals.</summary>
    protected abstract Likelihood For(Pool other);

    /// <summary>Random counts of the histories that the design could have given.</summary>
    protected abstract IEnumerable<Lot> Possible(Random random);
}
