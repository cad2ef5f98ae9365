namespace PopNotebooks.Models.Design;

/// <summary>Names the levels and covariates of a formula that the data leave empty.</summary>
internal static class DesignNotes
{
    private const int MostNamed = 5;

    public static IEnumerable<string> Of(DesignMatrix design)
    {
        foreach (var covariate in design.Regressors.SelectMany(CovariatesOf).Distinct())
        {
            if (covariate.EmptyLevels.Length > 0)
            {
                string levels = string.Join(" or ", covariate.EmptyLevels);
                yield return $"No animal has {covariate.Name} {levels}, so it is left out.";
            }

            if (covariate.Classes.Count == 1)
            {
                yield return $"'{covariate.Name}' is {covariate.Label(0)} throughout, so it can explain nothing.";
            }
        }

        if (design.References.Length > 0)
        {
            string names = Words.List(Array.ConvertAll(design.References, column => column.Name));
            yield return $"In {design.Parameter.FormulaName}({design.Formula}), the other coefficients are measured "
                + $"from {names}, which has none of its own.";
        }

        var combinations = design.Formula.Terms.SelectMany(term => EmptyCombinations(design, term));
        foreach (string empty in combinations.Take(MostNamed))
        {
            yield return $"There are no data for {empty}, so that combination has no estimate.";
        }
    }

    private static IEnumerable<Covariate> CovariatesOf(Regressor regressor) =>
        (regressor.IsFactor ? [regressor.Source] : regressor.Operands).Select(source => source.Covariate);

    private static IEnumerable<string> EmptyCombinations(DesignMatrix design, Term term)
    {
        Regressor[] factors =
        [
            .. design.Regressors.Where(each =>
                each is { IsFactor: true, Source.IsOfMembers: true } && term.Holds([each.Variable])),
        ];
        if (factors.Length < 2)
        {
            return [];
        }

        static string Words(Regressor factor, string level) => $"{factor.Source.Covariate.Name} {level}";
        string Combination(int member) =>
            string.Join(" with ", factors.Select(factor => Words(factor, factor.Source.Covariate.Label(member))));

        var possible = factors[0].Levels.Select(level => Words(factors[0], level));
        foreach (var factor in factors.Skip(1))
        {
            possible = possible.SelectMany(
                _ => factor.Levels,
                (start, level) => $"{start} with {Words(factor, level)}");
        }

        return possible.Except(design.Members.Members.Select(Combination));
    }
}
