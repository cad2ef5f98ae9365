namespace PopNotebooks.Models.Design;

/// <summary>A variable of a formula, joined to the covariates that give its values.</summary>
internal sealed class Regressor
{
    private const double Largest = 1e30;

    private readonly Dictionary<string, Source> operands;
    private readonly int[] levelOfClass = [];
    private readonly double centre;
    private readonly double spread = 1;

    public Regressor(Variable variable, Sources sources)
    {
        var expression = variable.Expression;
        Variable = variable;
        operands = expression.Names.ToDictionary(name => name, sources.Find);
        Source = expression.IsName ? Operands[0] : Derived(sources.Schedule);
        var covariate = Source.Covariate;
        IsFactor =
            variable.Transform == Transform.Factor || (covariate.IsFactor && variable.Transform == Transform.None);
        if (IsFactor)
        {
            RequireChange();
            int[] rows = covariate.LevelRows();
            Levels = Array.ConvertAll(rows, covariate.Label);
            levelOfClass = new int[rows.Length];
            foreach (var (level, row) in rows.Index())
            {
                levelOfClass[covariate.Classes.Of[row]] = level;
            }

            return;
        }

        RequireNumbers(covariate);
        RequireUsable();
        if (variable.Transform == Transform.Scale)
        {
            centre = Source.Mean;
            spread = covariate.Classes.Count > 1 ? Source.Frame.DeviationOf(covariate.Numbers!, centre) : 1;
        }
    }

    public Variable Variable { get; }

    /// <summary>Its own values, before any scaling.</summary>
    public Source Source { get; }

    /// <summary>The covariates that it is worked out from.</summary>
    public Source[] Operands => [.. operands.Values];

    public bool IsFactor { get; }

    /// <summary>A factor's levels. The first is the reference.</summary>
    public string[] Levels { get; } = [];

    /// <summary>The covariates at each of whose values there is an estimate.</summary>
    public IEnumerable<Source> Listed => IsFactor ? [Source] : Operands.Where(IsListed);

    /// <summary>The index of a cell's level, or its number.</summary>
    public double ValueAt(Cell cell) =>
        IsFactor ? levelOfClass[Source.Covariate.Classes.Of[Source.RowOf(cell)]] : Scaled(Source.NumberAt(cell));

    /// <summary>The same with measurements at their means, and perhaps with one covariate set to a value.</summary>
    public double TypicalAt(Cell cell, (Source Source, double Value)? set)
    {
        double NumberOf(string name)
        {
            var operand = operands[name];
            if (operand == set?.Source)
            {
                return set.Value.Value;
            }

            return IsListed(operand) ? operand.NumberAt(cell) : operand.Mean;
        }

        return IsFactor
            ? ValueAt(cell)
            : Scaled(Variable.Expression.At(new(NumberOf, name => operands[name].LabelAt(cell))));
    }

    private bool IsListed(Source operand) =>
        operand.IsListed || Array.Exists(Variable.Expression.Matches, match => operands[match.Name] == operand);

    private double Scaled(double number) => (number - centre) / spread;

    private Source Derived(Schedule schedule)
    {
        var expression = Variable.Expression;
        Array.ForEach(expression.Numbers, name => RequireNumbers(operands[name].Covariate));
        Array.ForEach(expression.Matches, match => RequireLevel(operands[match.Name].Covariate, match.Word));
        double At(Cell cell) =>
            expression.At(new(name => operands[name].NumberAt(cell), name => operands[name].LabelAt(cell)));
        return Source.From(schedule, Operands, cells => expression.IsLogical
            ? Covariate.Of($"{expression}", cells.Select(cell => At(cell) == 0 ? "FALSE" : "TRUE"))
            : Covariate.Of($"{expression}", cells.Select(cell => Usable(At(cell), cell, schedule))));
    }

    private double Usable(double value, Cell cell, Schedule schedule)
    {
        if (Math.Abs(value) < Largest)
        {
            return value;
        }

        string who = Array.TrueForAll(Operands, each => each.IsOfSlots) ? "" : schedule.Members.NameOf(cell.Member);
        string when = Array.TrueForAll(Operands, each => each.IsOfMembers) ? "" : schedule.NameOf(cell.Slot);
        string row = who.Length > 0 && when.Length > 0 ? $"{who} at {when}" : who + when;
        throw Unusable(row, Words.List(Array.ConvertAll(Operands, operand => operand.LabelAt(cell))));
    }

    /// <summary>A test of the occasions that never changes is a slip, such as a year where an occasion was meant.</summary>
    private void RequireChange()
    {
        static string Range(Source operand)
        {
            string[] values = Array.ConvertAll(operand.Covariate.LevelRows(), operand.Covariate.Label);
            return $"{operand.Covariate.Name} runs from {values[0]} to {values[^1]}";
        }

        if (Variable.Expression.IsLogical && Source is { IsOfSlots: true, Covariate.Classes.Count: 1 })
        {
            string ranges = Words.List(Array.ConvertAll(Operands, Range));
            throw new ArgumentException($"{Variable} is {Source.Covariate.Label(0)} throughout: {ranges}.");
        }
    }

    private void RequireUsable()
    {
        var covariate = Source.Covariate;
        foreach (int row in covariate.Classes.Members.Where(row => !(Math.Abs(covariate.Numbers![row]) < Largest)))
        {
            throw Unusable(Source.Frame.NameOf(row), covariate.Label(row));
        }
    }

    private ArgumentException Unusable(string row, string given) =>
        new($"{Variable} cannot be used for {row}, where it is given {given}.");

    private void RequireNumbers(Covariate covariate)
    {
        if (covariate.Numbers is null)
        {
            throw new ArgumentException($"{Variable} needs numbers, but '{covariate.Name}' holds words.");
        }
    }

    private void RequireLevel(Covariate covariate, string word)
    {
        string[] levels = Array.ConvertAll(covariate.LevelRows(), covariate.Label);
        if (!levels.Contains(word, StringComparer.OrdinalIgnoreCase))
        {
            throw new ArgumentException(
                $"{Variable} looks for '{word}', but '{covariate.Name}' is {Words.List(levels)}.");
        }
    }
}
