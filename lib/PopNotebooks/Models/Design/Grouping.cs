namespace PopNotebooks.Models.Design;

/// <summary>The animals or sites that share one level of each of some factors.</summary>
/// <param name="Levels">Each factor's level.</param>
/// <param name="Member">One of them.</param>
internal sealed record Group(IReadOnlyDictionary<string, string> Levels, int Member);

/// <summary>The groups that some factors make.</summary>
internal sealed class Grouping
{
    public Grouping(int members, IEnumerable<Covariate> factors)
    {
        Factors = [.. factors.DistinctBy(factor => factor.Name)];
        Classes = Classes.Crossing(members, Factors.Select(factor => factor.Classes));
        IEnumerable<int> ordered = Classes.Members;
        foreach (var factor in Factors.Reverse())
        {
            var places = factor
                .LevelRows()
                .Index()
                .ToDictionary(level => factor.Classes.Of[level.Item], level => level.Index);
            ordered = ordered.OrderBy(member => places[factor.Classes.Of[member]]);
        }

        Groups = [.. ordered.Select(member => new Group(LevelsOf(member), member))];
    }

    public Covariate[] Factors { get; }

    public Classes Classes { get; }

    /// <summary>In the order of their levels. With no factor there is one, of all.</summary>
    public Group[] Groups { get; }

    public static Grouping Of(DesignMatrix design) => Of(design.Schedule.Members, design.Listed);

    /// <summary>By every factor of the members that any of the formulas or fixed values uses.</summary>
    public static Grouping Of(Frame members, Formula[] formulas, IEnumerable<FixedValue> fixedValues)
    {
        bool IsOfMembers(string name) =>
            !name.Equals(Schedule.Time, StringComparison.OrdinalIgnoreCase) && members.Find(name) is not null;

        var sources = new Sources(Schedule.Once(members), "a parameter");
        var variables = formulas
            .SelectMany(formula => formula.Variables)
            .Concat(fixedValues.SelectMany(given => given.Names).Select(Variable.FactorOf))
            .SelectMany(variable => variable.Expression.Names.All(IsOfMembers)
                ? [variable]
                : variable.Expression.Matches.Select(match => match.Name).Where(IsOfMembers).Select(Variable.FactorOf));
        return Of(members, variables.SelectMany(variable => new Regressor(variable, sources).Listed));
    }

    public bool IsIn(Group group, int member) => Classes.Of[member] == Classes.Of[group.Member];

    private static Grouping Of(Frame members, IEnumerable<Source> listed) =>
        new(members.Count, listed.Where(source => source.IsOfMembers).Select(source => source.Covariate));

    private Dictionary<string, string> LevelsOf(int member) =>
        Factors.ToDictionary(factor => factor.Name, factor => factor.Label(member));
}
