using System.Globalization;

namespace PopNotebooks.Models.Design;

/// <summary>A fixed value, joined to the cells of one parameter that it holds.</summary>
internal sealed class Holding
{
    private readonly Slot[] slots;
    private readonly (Source Source, HashSet<int> Classes)[] conditions;
    private readonly Func<Slot, bool> isSpared;

    public Holding(FixedValue given, Parameter parameter, Sources sources)
    {
        var schedule = sources.Schedule;
        Given = given;
        slots = schedule.Slots;
        RequireInRange(parameter);

        var levels = given.Levels.ToList();
        if (schedule.Twin is { } twin && twin.Parameter.IsCalled(given.Parameter))
        {
            levels.Add((twin.Term, twin.Level));
        }

        var ofLevels = levels.GroupBy(level => sources.Find(level.Name), level => level.Level).Select(Condition);
        conditions = given.Occasions.Count > 0 ? [.. ofLevels, OfOccasions(schedule)] : [.. ofLevels];

        // A value for several shares of a whole is not meant for the one that takes what is left.
        var ofSlots = Array.FindAll(conditions, condition => condition.Source.IsOfSlots);
        var picked = slots.Where((_, slot) => Meets(ofSlots, new(0, slot)));
        isSpared = schedule.IsRemainder is { } isRemainder && !picked.All(isRemainder) ? isRemainder : _ => false;
    }

    public FixedValue Given { get; }

    /// <summary>What tells the cells that it holds from the rest.</summary>
    public IEnumerable<Source> Sources => conditions.Select(condition => condition.Source);

    public static bool IsFor(FixedValue given, Parameter parameter, Schedule schedule) =>
        parameter.IsCalled(given.Parameter) || schedule.Twin?.Parameter.IsCalled(given.Parameter) == true;

    public bool Holds(Cell cell) => Meets(conditions, cell) && !isSpared(slots[cell.Slot]);

    public ArgumentException Refusal(string why) => new($"The fixed value '{Given}' cannot be used: {why}.");

    private static bool Meets((Source Source, HashSet<int> Classes)[] conditions, Cell cell)
    {
        foreach (var (source, classes) in conditions)
        {
            if (!source.HasValueAt(cell) || !classes.Contains(source.Covariate.Classes.Of[source.RowOf(cell)]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsLevel(Covariate covariate, int row, string level) => covariate.Numbers is { } numbers
        ? double.TryParse(level, CultureInfo.InvariantCulture, out double number) && number == numbers[row]
        : covariate.Label(row).Equals(level, StringComparison.OrdinalIgnoreCase);

    private (Source, HashSet<int>) Condition(IGrouping<Source, string> wanted)
    {
        var covariate = wanted.Key.Covariate;
        int[] rows = covariate.LevelRows();
        string known = Words.List(Array.ConvertAll(rows, covariate.Label));
        int ClassOf(string level)
        {
            int found = Array.FindIndex(rows, row => IsLevel(covariate, row, level));
            return found >= 0
                ? covariate.Classes.Of[rows[found]]
                : throw Refusal($"{covariate.Name} is {known}, never {level}");
        }

        return (wanted.Key, [.. wanted.Select(ClassOf)]);
    }

    private (Source, HashSet<int>) OfOccasions(Schedule schedule)
    {
        int[] known = [.. slots.Select(slot => slot.Occasion).Distinct().Order()];
        foreach (var (first, last) in Given.Occasions)
        {
            if (first > last || !known.Contains(first) || !known.Contains(last))
            {
                string wanted = first == last ? $"{first}" : $"{first}:{last}";
                throw Refusal(
                    $"{Given.Parameter} has no {schedule.OccasionNoun} {wanted}. They are counted from 1, "
                    + $"and it has a value from {known[0]} to {known[^1]}");
            }
        }

        bool IsHeld(Slot slot) =>
            Given.Occasions.Any(range => slot.Occasion >= range.First && slot.Occasion <= range.Last);
        var isHeld = Covariate.OfLevels("held", slots.Select(slot => IsHeld(slot) ? 1 : 0));
        int held = isHeld.Classes.Of[Array.FindIndex(slots, IsHeld)];
        return (Source.OfSlots(schedule, isHeld, Schedule.ByOccasion), [held]);
    }

    private void RequireInRange(Parameter parameter)
    {
        if (parameter.Link == Link.Logit && Given.Value is < 0 or > 1)
        {
            throw Refusal($"{parameter.Label} lies between 0 and 1");
        }

        if (parameter.Link == Link.Log && Given.Value <= 0)
        {
            throw Refusal($"{parameter.Label} is above 0");
        }
    }
}
