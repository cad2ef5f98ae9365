using PopNotebooks.Models.Calculus;

namespace PopNotebooks.Models.Design;

/// <summary>
/// A formula's design matrix, with a row for each distinct member in each distinct slot. Its columns are made
/// orthogonal and of one size, so that grams and kilograms give the same search and the same fit.
/// </summary>
internal sealed class DesignMatrix
{
    private const long MostCells = 60_000_000;

    private readonly Sources sources;
    private readonly Classes slots;
    private readonly int[] slotClassOf;
    private readonly int states;

    public DesignMatrix(Parameter parameter, Formula formula, Schedule schedule, IEnumerable<FixedValue> fixedValues)
    {
        Parameter = parameter;
        Formula = formula;
        Schedule = schedule;
        sources = new(schedule, parameter.FormulaName);
        Regressors = Array.ConvertAll(formula.Variables, variable => new Regressor(variable, sources));
        Holdings =
        [
            .. fixedValues
                .Where(given => Holding.IsFor(given, parameter, schedule))
                .Select(given => new Holding(given, parameter, sources)),
        ];
        Source[] dividers = [.. Regressors.Select(each => each.Source), .. Holdings.SelectMany(each => each.Sources)];
        Members = Source.MembersAlikeIn(schedule, dividers);
        slots = Source.SlotsAlikeIn(schedule, dividers);
        if (schedule.IsRemainder is { } isRemainder)
        {
            slots = slots.Cross(Classes.From([.. schedule.Slots.Select(isRemainder)]));
        }

        var columns = DesignColumn.Of(formula, Regressors);
        RequireFew(columns.Length);
        Rows = Members.Count * slots.Count;
        states = schedule.Slots.Max(slot => slot.State) + 1;
        slotClassOf = new int[(schedule.Slots.Max(slot => slot.Step) + 1) * states];
        foreach (var (index, slot) in schedule.Slots.Index())
        {
            slotClassOf[(slot.Step * states) + slot.State] = slots.Of[index];
        }

        int[] idleRows = RowsWithoutFormula(dividers);
        Held = HeldRows();
        int[] unestimated = [.. idleRows, .. Held.Keys];
        Columns = Needed(columns, idleRows, unestimated);
        Scaled = Array.ConvertAll(Columns, column => Values(column, unestimated));
        Recipes = Orthogonal.Make(Scaled);
        Offsets = OffsetsOf(idleRows);
    }

    public Parameter Parameter { get; }

    public Formula Formula { get; }

    public Schedule Schedule { get; }

    /// <summary>Those of its terms and of its offsets.</summary>
    public Regressor[] Regressors { get; }

    public Holding[] Holdings { get; }

    public DesignColumn[] Columns { get; }

    /// <summary>Columns that became the reference, because the first level is fixed or is a remainder.</summary>
    public DesignColumn[] References { get; private set; } = [];

    /// <summary>The animals or sites that this formula cannot tell apart.</summary>
    public Classes Members { get; }

    public int Rows { get; }

    /// <summary>The orthogonal columns. One that repeated the others is all zeros.</summary>
    public double[][] Scaled { get; }

    /// <summary>For each of <see cref="Scaled"/>, how much of each of <see cref="Columns"/> it is made of.</summary>
    public double[][] Recipes { get; }

    /// <summary>The rows that are held at a value, with the value.</summary>
    public Dictionary<int, double> Held { get; }

    /// <summary>What each row adds on the link scale, for an offset or a fixed value; null if no row does.</summary>
    public double[]? Offsets { get; }

    /// <summary>The covariates at each of whose values there is an estimate.</summary>
    public IEnumerable<Source> Listed =>
        Regressors.SelectMany(each => each.Listed).Concat(Holdings.SelectMany(each => each.Sources)).Distinct();

    public int Row(int member, int step, int state) => FirstRowOf(member) + RowWithin(step, state);

    public int FirstRowOf(int member) => Members.Of[member] * slots.Count;

    /// <summary>How far a slot's row is from a member's first.</summary>
    public int RowWithin(int step, int state) => slotClassOf[(step * states) + state];

    /// <summary>Whether the formula or a fixed value uses one of the built-in terms that yield to a column.</summary>
    public bool Uses(string term) => sources.HasUsed(term);

    /// <summary>The value at which a cell is held; null if it is estimated.</summary>
    public double? HeldAt(Cell cell)
    {
        Holding? found = null;
        foreach (var holding in Holdings.Where(holding => holding.Holds(cell)))
        {
            found = found is null || found.Given.Value == holding.Given.Value
                ? holding
                : throw holding.Refusal($"it contradicts '{found.Given}'");
        }

        return found?.Given.Value;
    }

    /// <summary>A row of <see cref="Scaled"/>, and its offset, for any values of the covariates.</summary>
    public (double[] Weights, double Offset) RowAt(Func<Regressor, double> valueOf)
    {
        double[] plain = Array.ConvertAll(Columns, column => column.At(valueOf));
        return (Array.ConvertAll(Recipes, recipe => Vectors.Dot(recipe, plain)), OfOffsets().Sum(valueOf));
    }

    public double Linked(double value) => Parameter.Link == Link.Logit ? Logistic.Logit(value) : Math.Log(value);

    /// <summary>A member and a slot that a row stands for.</summary>
    public Cell CellOf(int row) => new(Members.Members[row / slots.Count], slots.Members[row % slots.Count]);

    private IEnumerable<Regressor> OfOffsets() => Regressors.Where(each => Formula.Offsets.Contains(each.Variable));

    /// <summary>Those of remainders, and those in which the parameter does not bear on the member.</summary>
    private int[] RowsWithoutFormula(Source[] dividers)
    {
        var ofBoth = Array.Find(dividers, source => source.IsOfBoth);
        bool IsIdle(Cell cell) =>
            ofBoth?.HasValueAt(cell) == false || Schedule.IsRemainder?.Invoke(Schedule.Slots[cell.Slot]) == true;
        return ofBoth is null && Schedule.IsRemainder is null
            ? []
            : [.. Enumerable.Range(0, Rows).Where(row => IsIdle(CellOf(row)))];
    }

    private Dictionary<int, double> HeldRows()
    {
        Cell[] cells = Holdings.Length == 0 ? [] : [.. Enumerable.Range(0, Rows).Select(CellOf)];
        if (Array.Find(Holdings, holding => !Array.Exists(cells, holding.Holds)) is { } unused)
        {
            throw unused.Refusal($"there is no such {unused.Given.Parameter} in this study");
        }

        Dictionary<int, double> held = [];
        foreach (var (row, cell) in cells.Index())
        {
            if (HeldAt(cell) is { } value)
            {
                held[row] = value;
            }
        }

        return held;
    }

    /// <summary>A column that only the remainders or the fixed values would have needed is no parameter.</summary>
    private DesignColumn[] Needed(DesignColumn[] columns, int[] idleRows, int[] unestimated)
    {
        if (Held.Count == 0 && Schedule.IsRemainder is null)
        {
            return columns;
        }

        var used = Array.FindAll(columns, column => Vectors.Length(Values(column, unestimated)) > 0);
        bool[] RepeatsWithout(int[] rows) => Orthogonal.Repeats(Array.ConvertAll(used, each => Values(each, rows)));
        bool[] repeatedAnyway = Schedule.IsRemainder is null ? RepeatsWithout(idleRows) : new bool[used.Length];
        bool[] repeats = RepeatsWithout(unestimated);
        References = [.. used.Where((_, index) => repeats[index] && !repeatedAnyway[index])];
        return [.. used.Except(References)];
    }

    private double[] Values(DesignColumn column, int[] zeroRows)
    {
        double[] ofSlots = Array.ConvertAll(slots.Members, slot => column.PartAt(new(0, slot), Belonging.Slots));
        double[] values = new double[Rows];
        for (int member = 0; member < Members.Count; member++)
        {
            double ofMember = column.PartAt(new(Members.Members[member], 0), Belonging.Members);
            for (int slot = 0; slot < ofSlots.Length; slot++)
            {
                values[(member * ofSlots.Length) + slot] = ofMember * ofSlots[slot];
            }
        }

        Array.ForEach(zeroRows, row => values[row] = 0);
        for (int row = 0; row < Rows && column.HasPartOfBoth; row++)
        {
            values[row] *= values[row] == 0 ? 0 : column.PartAt(CellOf(row), Belonging.Both);
        }

        return values;
    }

    private double[]? OffsetsOf(int[] idleRows)
    {
        if (Formula.Offsets.Length == 0 && Held.Count == 0)
        {
            return null;
        }

        double[] offsets = new double[Rows];
        foreach (var offset in OfOffsets())
        {
            Vectors.Add(offsets, 1, offset.IsFactor
                ? throw new ArgumentException($"{offset.Variable} needs numbers.")
                : Values(new([(offset, 0)]), idleRows));
        }

        foreach (var (row, value) in Held)
        {
            offsets[row] = Linked(value);
        }

        return offsets;
    }

    private void RequireFew(int columns)
    {
        if ((long)Members.Count * slots.Count * columns > MostCells)
        {
            throw new ArgumentException(
                $"The formula '{Formula}' is too large for these data. Round its covariates, "
                    + "so that more rows are alike.");
        }
    }
}
