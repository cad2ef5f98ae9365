namespace PopNotebooks.Models.Design;

/// <summary>A place that has an estimate of its own, with a member and a slot that it stands for.</summary>
internal sealed record Case(Place Place, Cell Cell);

/// <summary>
/// The levels with which some animals begin, and their cell in every slot from the first to the last.
/// </summary>
internal sealed record Course(IReadOnlyDictionary<string, string> Levels, Cell[] Cells);

/// <summary>Finds the groups, ages, states and occasions that some formulas tell apart.</summary>
internal sealed class Cases
{
    private readonly Schedule schedule;
    private readonly Source[] ofBoth;
    private readonly Grouping groups;
    private readonly Place[] ofSlots;

    /// <summary>The slots are first told apart by <paramref name="always"/>, whatever the formula is.</summary>
    public Cases(DesignMatrix design, Labelling? always = null)
    {
        schedule = design.Schedule;
        ofBoth = [.. design.Listed.Where(source => source.IsOfBoth)];
        groups = Grouping.Of(design);
        Labelling[] labellings = [.. design.Listed.Select(each => each.Labelling).Prepend(always).OfType<Labelling>()];
        var whole = new Place(design.Parameter, Place.Everyone, null);
        ofSlots = Array.ConvertAll(schedule.Slots, slot =>
            labellings.Aggregate(whole, (place, labelling) => labelling(place, slot)));
    }

    /// <summary>One member of each kind that the formula lists apart in any slot.</summary>
    private int[] Members => field ??= MembersOf(this);

    /// <summary>One member of each kind that any of these lists apart, in the order of their groups.</summary>
    public static int[] MembersOf(params Cases[] all)
    {
        var schedule = all[0].schedule;
        var groups = new Grouping(schedule.Members.Count, all.SelectMany(each => each.groups.Factors));
        var kinds = groups.Classes.Cross(Source.MembersAlikeIn(schedule, all.SelectMany(each => each.ofBoth)));
        var ofGroups = kinds.Members.ToLookup(member => groups.Classes.Of[member]);
        return [.. groups.Groups.SelectMany(group => ofGroups[groups.Classes.Of[group.Member]])];
    }

    public IEnumerable<Case> All()
    {
        var alikeSlots = Classes.From(Array.ConvertAll(ofSlots, place => place.Key));
        Case Scoped(Case found) => found with { Place = found.Place with { Scope = ScopeOf(found.Cell, alikeSlots) } };
        var all = groups.Groups.SelectMany(group => Of(group, alikeSlots));
        var byParameter = all.GroupBy(each => each.Place.Parameter);
        return byParameter.SelectMany(cases => cases).Select(Scoped);
    }

    /// <summary>
    /// One for each kind of animal that was there throughout, unless those that begin alike go separate ways.
    /// </summary>
    public IEnumerable<Course> Courses()
    {
        Cell[] CellsOf(int member) => [.. Enumerable.Range(0, ofSlots.Length).Select(slot => new Cell(member, slot))];
        var whole = Members.Select(CellsOf).Where(cells => Array.TrueForAll(cells, HasValueAt));
        foreach (var alike in whole.GroupBy(cells => PlaceOf(cells[0]).Key))
        {
            if (alike.DistinctBy(cells => string.Join('\t', cells.Select(AgeOf))).Count() == 1)
            {
                Cell[] cells = alike.First();
                bool IsOfAll(Source source) => source.IsListed && source.Covariate.Numbers is not null;
                var ofAll = ofBoth.Where(IsOfAll).Select(source => source.Covariate.Name);
                yield return new(PlaceOf(cells[0]).Group.ExceptBy(ofAll, level => level.Key).ToDictionary(), cells);
            }
        }
    }

    public bool HasValueAt(Cell cell) => Array.TrueForAll(ofBoth, source => source.HasValueAt(cell));

    public Place PlaceOf(Cell cell)
    {
        var group = Array.Find(groups.Groups, each => groups.IsIn(each, cell.Member))!;
        var levels = group.Levels
            .Concat(ofBoth.Select(source => KeyValuePair.Create(source.Covariate.Name, source.LabelAt(cell))))
            .UnionBy(ofSlots[cell.Slot].Group, level => level.Key);
        return ofSlots[cell.Slot] with { Group = levels.ToDictionary() };
    }

    private IEnumerable<Case> Of(Group group, Classes alikeSlots)
    {
        int[] members = Array.FindAll(Members, member => groups.IsIn(group, member));
        var cells =
            from slot in ofBoth.Length == 0 ? alikeSlots.Members : Enumerable.Range(0, ofSlots.Length)
            from member in members
            select new Cell(member, slot);
        return cells
            .Where(HasValueAt)
            .GroupBy(AgeOf)
            .SelectMany(ofAge => ofAge.DistinctBy(cell => alikeSlots.Of[cell.Slot]))
            .Select(cell => new Case(PlaceOf(cell), cell));
    }

    /// <summary>The levels of whatever belongs both to the member and to the slot.</summary>
    private string AgeOf(Cell cell) => string.Join('\n', ofBoth.Select(source => source.LabelAt(cell)));

    private Scope ScopeOf(Cell cell, Classes alikeSlots)
    {
        string age = AgeOf(cell);
        bool IsAlike(int member, int slot) =>
            groups.Classes.Of[member] == groups.Classes.Of[cell.Member]
            && HasValueAt(new(member, slot))
            && AgeOf(new(member, slot)) == age;
        bool[] slots = Array.ConvertAll(alikeSlots.Of, other => other == alikeSlots.Of[cell.Slot]);
        return new(slots, schedule.Members.Count, ofBoth.Length == 0 ? null : IsAlike);
    }
}
