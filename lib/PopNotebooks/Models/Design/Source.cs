namespace PopNotebooks.Models.Design;

/// <summary>An animal or site in a slot, each by its index.</summary>
internal readonly record struct Cell(int Member, int Slot);

/// <summary>What a covariate belongs to.</summary>
internal enum Belonging
{
    Members,
    Slots,
    Both,
}

/// <summary>A covariate laid over a schedule. It belongs to the members, to the slots, or to both.</summary>
internal sealed class Source
{
    private const int Absent = -1;

    // Where it belongs to both: for each class of members in each class of slots, its row of the covariate.
    private readonly int[]? rows;
    private double? mean;

    private Source(Covariate covariate, Frame frame, Classes? members, Classes? slots, int[]? rows = null)
    {
        Covariate = covariate;
        Frame = frame;
        Members = members;
        Slots = slots;
        this.rows = rows;
    }

    public Covariate Covariate { get; }

    /// <summary>Names and weighs the rows of the covariate.</summary>
    public Frame Frame { get; }

    /// <summary>The members for which it is alike; null if it does not belong to them.</summary>
    public Classes? Members { get; }

    /// <summary>The slots in which it is alike; null if it does not belong to them.</summary>
    public Classes? Slots { get; }

    public Belonging Belonging => (Members, Slots) switch
    {
        (_, null) => Belonging.Members,
        (null, _) => Belonging.Slots,
        _ => Belonging.Both,
    };

    public bool IsOfMembers => Belonging == Belonging.Members;

    public bool IsOfSlots => Belonging == Belonging.Slots;

    public bool IsOfBoth => Belonging == Belonging.Both;

    /// <summary>What it tells apart, where it belongs to the slots alone.</summary>
    public Labelling? Labelling { get; private init; }

    /// <summary>Whether estimates are given at each of its values, and not at its mean.</summary>
    public bool IsListed { get => field || IsOfSlots || Covariate.Numbers is null; private init; }

    public double Mean => mean ??= Frame.MeanOf(row => Covariate.Numbers![row]);

    public static Source OfMembers(Frame members, Covariate covariate) =>
        new(covariate, members, covariate.Classes, slots: null);

    public static Source OfSlots(Schedule schedule, Covariate covariate, Labelling labelling) =>
        new(covariate, new(schedule.Slots.Length, schedule.NameOf), members: null, covariate.Classes)
        {
            Labelling = labelling,
        };

    /// <summary>It has a value only where the parameter bears on a member, so it may be missing elsewhere.</summary>
    public static Source OfBoth(
        Schedule schedule,
        Classes members,
        Classes slots,
        Func<Cell[], Covariate> valuesAt,
        bool isListed = false)
    {
        members = schedule.Presence is { } presence ? members.Cross(presence.Alike()) : members;
        slots = slots.Cross(Classes.From(Array.ConvertAll(schedule.Slots, slot => slot.Step)));
        List<Cell> cells = [];
        List<int> rows = [];
        foreach (var cell in members.Members.SelectMany(_ => slots.Members, (member, slot) => new Cell(member, slot)))
        {
            bool isPresent = schedule.Presence?.Holds(cell.Member, schedule.Slots[cell.Slot].Step) ?? true;
            rows.Add(isPresent ? cells.Count : Absent);
            if (isPresent)
            {
                cells.Add(cell);
            }
        }

        double[] weights = schedule.Members.WeightsOf(members);
        string NameOf(int row) => $"{schedule.Members.NameOf(cells[row].Member)} at {schedule.NameOf(cells[row].Slot)}";
        double[] ofCells = [.. cells.Select(cell => weights[members.Of[cell.Member]])];
        var frame = new Frame(cells.Count, NameOf) { Weights = ofCells };
        return new(valuesAt([.. cells]), frame, members, slots, [.. rows]) { IsListed = isListed };
    }

    /// <summary>A covariate that is worked out from others, and belongs to whatever they belong to.</summary>
    public static Source From(Schedule schedule, Source[] operands, Func<Cell[], Covariate> valuesAt)
    {
        if (Array.TrueForAll(operands, operand => operand.IsOfMembers))
        {
            Cell[] each = [.. Enumerable.Range(0, schedule.Members.Count).Select(member => new Cell(member, 0))];
            return OfMembers(schedule.Members, valuesAt(each));
        }

        if (Array.TrueForAll(operands, operand => operand.IsOfSlots))
        {
            Cell[] each = [.. Enumerable.Range(0, schedule.Slots.Length).Select(slot => new Cell(0, slot))];
            Place Labelled(Place place, Slot slot) =>
                operands.Aggregate(place, (narrower, operand) => operand.Labelling!(narrower, slot));
            return OfSlots(schedule, valuesAt(each), Labelled);
        }

        return OfBoth(schedule, MembersAlikeIn(schedule, operands), SlotsAlikeIn(schedule, operands), valuesAt);
    }

    public static Classes MembersAlikeIn(Schedule schedule, IEnumerable<Source> sources) =>
        Classes.Crossing(schedule.Members.Count, sources.Select(source => source.Members).OfType<Classes>());

    public static Classes SlotsAlikeIn(Schedule schedule, IEnumerable<Source> sources) =>
        Classes.Crossing(schedule.Slots.Length, sources.Select(source => source.Slots).OfType<Classes>());

    public bool HasValueAt(Cell cell) => RowOf(cell) != Absent;

    /// <summary>The row of the covariate that holds a cell's value.</summary>
    public int RowOf(Cell cell)
    {
        if (rows is null)
        {
            return IsOfMembers ? cell.Member : cell.Slot;
        }

        return rows[(Members!.Of[cell.Member] * Slots!.Count) + Slots.Of[cell.Slot]];
    }

    public double NumberAt(Cell cell) => Covariate.Numbers![RowOf(cell)];

    public string LabelAt(Cell cell) => Covariate.Label(RowOf(cell));
}
