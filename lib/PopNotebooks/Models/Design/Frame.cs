namespace PopNotebooks.Models.Design;

/// <summary>The covariates of the animals, the sites or the occasions.</summary>
/// <param name="Count">The number of rows.</param>
/// <param name="NameOf">A row as a message names it, such as "occasion 3".</param>
internal sealed record Frame(int Count, Func<int, string> NameOf)
{
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <summary>How many animals each row stands for; null where each is one.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Adds a covariate, in place of any of the same name.</summary>
    public static Covariate[] Adding(IEnumerable<Covariate> covariates, Covariate added) =>
        [.. covariates.Where(covariate => covariate.Name != added.Name), added];

    public Covariate? Find(string name, StringComparison comparison) =>
        Covariates.FirstOrDefault(covariate => covariate.Name.Equals(name, comparison));

    public Covariate? Find(string name) =>
        Find(name, StringComparison.Ordinal) ?? Find(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The covariate of this name in any letter case, which must have every value.</summary>
    public Covariate Complete(string name)
    {
        var covariate = Find(name)
            ?? throw new ArgumentException($"There is no covariate '{name}'. There are: {Names()}.");
        RequireComplete(covariate);
        return covariate;
    }

    public string Names() => Covariates.Count == 0 ? "none" : string.Join(", ", Covariates.Select(each => each.Name));

    public void RequireComplete(Covariate covariate)
    {
        foreach (int row in covariate.Classes.Members.Where(covariate.IsMissing))
        {
            throw new ArgumentException($"'{covariate.Name}' has no value for {NameOf(row)}.");
        }
    }

    /// <summary>The table, with a column for each covariate.</summary>
    public ReportTable AddTo(ReportTable table) => Covariates.Aggregate(table, (wider, covariate) =>
        covariate.Numbers is { } numbers
            ? wider.Column(covariate.Name, numbers)
            : wider.Column(covariate.Name, Enumerable.Range(0, Count).Select(covariate.Label)));

    public double MeanOf(Func<int, double> value)
    {
        double sum = 0;
        double total = 0;
        for (int row = 0; row < Count; row++)
        {
            double weight = Weights?[row] ?? 1;
            sum += weight * value(row);
            total += weight;
        }

        return sum / total;
    }

    /// <summary>The standard deviation of a sample, as R's <c>scale</c> takes it.</summary>
    public double DeviationOf(double[] values, double mean)
    {
        double count = Weights?.Sum() ?? Count;
        return Math.Sqrt(MeanOf(row => Math.Pow(values[row] - mean, 2)) * count / (count - 1));
    }

    /// <summary>How many animals each class of rows stands for.</summary>
    public double[] WeightsOf(Classes classes)
    {
        double[] weights = new double[classes.Count];
        for (int row = 0; row < Count; row++)
        {
            weights[classes.Of[row]] += Weights?[row] ?? 1;
        }

        return weights;
    }
}
