namespace PopNotebooks.Models.Design;

/// <summary>A column of a design matrix: a product of numbers, and of indicators of levels.</summary>
/// <param name="Parts">Each regressor, with the level that is indicated if it is a factor.</param>
internal sealed record DesignColumn((Regressor Regressor, int Level)[] Parts)
{
    public const int Most = 400;

    /// <summary>As R names it: <c>(Intercept)</c>, <c>weight</c>, <c>sexM:time3</c>.</summary>
    public string Name => Parts.Length == 0 ? "(Intercept)" : string.Join(':', Parts.Select(NameOf));

    public bool HasPartOfBoth { get; } = Array.Exists(Parts, part => part.Regressor.Source.IsOfBoth);

    /// <summary>The columns of a formula, with treatment contrasts by the rule of Chambers and Hastie (1992).</summary>
    public static DesignColumn[] Of(Formula formula, Regressor[] regressors)
    {
        List<DesignColumn> columns = formula.HasIntercept ? [new([])] : [];
        bool hasBaseline = formula.HasIntercept;
        foreach (var (index, term) in formula.Terms.Index())
        {
            List<DesignColumn> ofTerm = [new([])];
            foreach (var regressor in regressors.Where(regressor => term.Variables.Contains(regressor.Variable)))
            {
                // A factor loses its first level where the term without it is already in the model.
                Variable[] others = [.. term.Variables.Where(variable => variable != regressor.Variable)];
                bool losesFirst =
                    others.Length == 0
                        ? hasBaseline
                        : formula.Terms.Take(index).Any(earlier => earlier.Holds(others));
                int[] levels = regressor.IsFactor
                    ? [.. Enumerable.Range(0, regressor.Levels.Length).Skip(losesFirst ? 1 : 0)]
                    : [0];
                hasBaseline |= regressor.IsFactor && others.Length == 0;

                RequireFew(columns.Count + ((long)ofTerm.Count * levels.Length), formula, regressor);
                ofTerm =
                [
                    .. levels.SelectMany(level =>
                        ofTerm.Select(column => new DesignColumn([.. column.Parts, (regressor, level)]))),
                ];
            }

            columns.AddRange(ofTerm);
        }

        return [.. columns];
    }

    /// <summary>The product of those of its parts that have one kind of belonging.</summary>
    public double PartAt(Cell cell, Belonging belonging)
    {
        double product = 1;
        foreach (var (regressor, level) in Parts)
        {
            product *= regressor.Source.Belonging == belonging ? Entry(regressor, level, regressor.ValueAt(cell)) : 1;
        }

        return product;
    }

    public double At(Func<Regressor, double> valueOf) =>
        Parts.Aggregate(1.0, (product, part) => product * Entry(part.Regressor, part.Level, valueOf(part.Regressor)));

    private static double Entry(Regressor regressor, int level, double value)
    {
        if (!regressor.IsFactor)
        {
            return value;
        }

        return value == level ? 1 : 0;
    }

    private static string NameOf((Regressor Regressor, int Level) part) =>
        part.Regressor.Variable + (part.Regressor.IsFactor ? part.Regressor.Levels[part.Level] : "");

    private static void RequireFew(long columns, Formula formula, Regressor last)
    {
        if (columns > Most)
        {
            string cause = last.IsFactor ? $" '{last.Source.Covariate.Name}' has {last.Levels.Length} levels." : "";
            throw new ArgumentException($"The formula '{formula}' needs more than {Most} coefficients.{cause}");
        }
    }
}
