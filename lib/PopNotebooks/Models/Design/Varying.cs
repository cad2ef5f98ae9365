namespace PopNotebooks.Models.Design;

/// <summary>A covariate with a value for each animal or site on each occasion.</summary>
/// <param name="Cells">The values, one member after another.</param>
/// <param name="Occasions">The values that each member has.</param>
internal sealed record Varying(Covariate Cells, int Occasions)
{
    public string Name => Cells.Name;

    public int Members => Cells.Count / Occasions;

    public static Varying Of(string name, IEnumerable<IEnumerable<double>> values) =>
        Padded(name, values, double.NaN, Covariate.Of);

    public static Varying Of(string name, IEnumerable<IEnumerable<string>> values) =>
        Padded(name, values, "", Covariate.Of);

    /// <summary>Adds one, in place of any of the same name.</summary>
    public static Varying[] Adding(IEnumerable<Varying> all, Varying added) =>
        [.. all.Where(each => each.Name != added.Name), added];

    /// <summary>Beyond the last occasion, it is past the end of the cells, where every value is missing.</summary>
    public int CellOf(int member, int occasion) => occasion < Occasions ? (member * Occasions) + occasion : Cells.Count;

    public Varying Keeping(int[] members) => this with
    {
        Cells = Cells.At([.. members.SelectMany(member => Enumerable.Range(member * Occasions, Occasions))]),
    };

    /// <summary>The members whose values are the same on every occasion.</summary>
    public Classes Alike() => Classes.Crossing(
        Members,
        Enumerable.Range(0, Occasions).Select(occasion =>
            Cells.At([.. Enumerable.Range(0, Members).Select(member => CellOf(member, occasion))]).Classes));

    private static Varying Padded<T>(
        string name,
        IEnumerable<IEnumerable<T>> values,
        T missing,
        Func<string, IEnumerable<T>, Covariate> covariateOf)
    {
        T[][] rows = [.. values.Select(row => row.ToArray())];
        int occasions = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        var cells = rows.SelectMany(row => row.Concat(Enumerable.Repeat(missing, occasions - row.Length)));
        return occasions > 0
            ? new(covariateOf(name, cells), occasions)
            : throw new ArgumentException($"'{name}' has no values.");
    }
}
