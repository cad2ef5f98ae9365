namespace PopNotebooks.Models.Design;

/// <summary>A time and a state in which a parameter has a value.</summary>
/// <param name="Step">The occasion or interval, from 0, as a likelihood counts them.</param>
/// <param name="State">The state, from 0. What it means is the model's affair.</param>
internal sealed record Slot(int Step, int State = 0)
{
    /// <summary>The occasion, session or pass, from 1, as a reader counts them.</summary>
    public int Occasion { get; init; } = Step + 1;
}

/// <summary>Narrows the place of an estimate by what a term tells apart in a slot.</summary>
internal delegate Place Labelling(Place place, Slot slot);

/// <summary>The steps in which a parameter bears on each member, as survival does only after marking.</summary>
/// <param name="Alike">Gives the members for which they are the same.</param>
/// <param name="Holds">Whether it bears on a member in a step.</param>
internal sealed record Presence(Func<Classes> Alike, Func<int, int, bool> Holds);

/// <summary>A name that a formula may use, and the way to its values.</summary>
/// <param name="Name">The name.</param>
/// <param name="Bind">Makes its values.</param>
/// <param name="YieldsToColumn">Whether a covariate of the study's own, of the same name, comes before it.</param>
internal sealed record Offer(string Name, Func<Schedule, Source> Bind, bool YieldsToColumn = false);

/// <summary>
/// All that a parameter can vary over: the animals or sites, which are its members, and its slots, with the built-in
/// terms and the covariates of either or of both.
/// </summary>
internal sealed record Schedule(Frame Members, Slot[] Slots, string OccasionNoun = "occasion")
{
    public const string Time = "time";

    public static Labelling ByOccasion { get; } = (place, slot) => place with { Occasion = slot.Occasion };

    /// <summary>Null where the parameter bears on every member in every step.</summary>
    public Presence? Presence { get; init; }

    /// <summary>For shares of a whole: the slots that take what the others leave, and so have no formula.</summary>
    public Func<Slot, bool>? IsRemainder { get; init; }

    /// <summary>Another parameter that goes by this formula, and the term and level that set it apart.</summary>
    public (Parameter Parameter, string Term, string Level)? Twin { get; init; }

    public Offer[] Offers { get; private init; } = [];

    /// <summary>For a parameter that has one value for all time.</summary>
    public static Schedule Once(Frame members) => new(members, [new Slot(0)]);

    /// <summary>A slot for each of these steps, in each of so many states.</summary>
    public static Schedule Of(Frame members, IEnumerable<int> steps, int states = 1) =>
        new(members, [.. Enumerable.Range(0, states).SelectMany(_ => steps, (state, step) => new Slot(step, state))]);

    /// <summary>Adds <c>time</c>, with a level for each value, and <c>Time</c>, a trend from 0, as in RMark.</summary>
    public Schedule WithTime(Func<Slot, int> time, Labelling labelling)
    {
        int first = Slots.Length == 0 ? 0 : Slots.Min(time);
        return WithLevels(Time, time, labelling).WithNumber("Time", slot => time(slot) - first, labelling);
    }

    public Schedule WithTime() => WithTime(slot => slot.Occasion, ByOccasion);

    /// <summary>Adds a term of numbered levels. Unless a labelling is given, each estimate names its level.</summary>
    public Schedule WithLevels(string name, Func<Slot, int> level, Labelling? labelling = null) =>
        WithTerm(Covariate.OfLevels(name, Slots.Select(level)), labelling ?? Naming(name, level));

    /// <summary>Adds a term of named levels, which comes before any covariate of the same name.</summary>
    public Schedule WithWords(string name, Func<Slot, string> word) =>
        (this with { Offers = [.. Offers.Where(offer => offer.Name != name)] })
            .WithTerm(Covariate.Of(name, Slots.Select(word)), Naming(name, word));

    public Schedule WithNumber(string name, Func<Slot, double> value, Labelling? labelling = null) =>
        WithTerm(Covariate.Of(name, Slots.Select(value)), labelling ?? Naming(name, value));

    /// <summary>Adds covariates of the occasions, taking for each slot the value of one of their rows.</summary>
    public Schedule With(IEnumerable<Covariate> covariates, Func<Slot, int> rowOf, Labelling labelling)
    {
        int[] rows = [.. Slots.Select(rowOf)];
        return covariates.Aggregate(this, (wider, covariate) => wider.WithTerm(covariate.At(rows), labelling));
    }

    /// <summary>Adds covariates that change within a member, taking for each slot one of their occasions.</summary>
    public Schedule With(IEnumerable<Varying> covariates, Func<Slot, int> occasionOf)
    {
        Offer OfferOf(Varying varying) => new(varying.Name, schedule => Source.OfBoth(
            schedule,
            varying.Alike(),
            Classes.Crossing(Slots.Length, []),
            cells => varying.Cells.At(
                Array.ConvertAll(cells, cell => varying.CellOf(cell.Member, occasionOf(Slots[cell.Slot]))))));
        return this with { Offers = [.. Offers, .. covariates.Select(OfferOf)] };
    }

    /// <summary>
    /// Adds a number that follows from a member's cohort and the step, and has an estimate at each value.
    /// </summary>
    public Schedule WithAge(string name, Func<int, Slot, double> age)
    {
        Source Bind(Schedule schedule) => Source.OfBoth(
            schedule,
            Classes.Crossing(Members.Count, []),
            Classes.Crossing(Slots.Length, []),
            cells => Covariate.Of(name, cells.Select(cell => age(cell.Member, Slots[cell.Slot]))),
            isListed: true);
        return this with { Offers = [.. Offers, new(name, Bind)] };
    }

    /// <summary>
    /// Lets the term that was last added give way to a column, which a released formula may have meant.
    /// </summary>
    public Schedule UnlessColumn() =>
        this with { Offers = [.. Offers[..^1], Offers[^1] with { YieldsToColumn = true }] };

    public string NameOf(int slot) => $"{OccasionNoun} {Slots[slot].Occasion}";

    private static Labelling Naming<T>(string name, Func<Slot, T> level) =>
        (place, slot) => place.With(name, FormattableString.Invariant($"{level(slot)}"));

    private Schedule WithTerm(Covariate covariate, Labelling labelling) => this with
    {
        Offers = [.. Offers, new(covariate.Name, schedule => Source.OfSlots(schedule, covariate, labelling))],
    };
}
