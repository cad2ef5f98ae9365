using PopNotebooks.MarkRecapture;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models;

/// <summary>
/// A study of marked animals, as the models take it: capture histories, covariates, and the timing of the occasions.
/// Each <c>With</c> returns a new study.
/// </summary>
public sealed partial class MarkedAnimals : Result
{
    private MarkedAnimals(Histories histories)
    {
        Histories = histories;
        Members = new Frame(histories.Count, row => $"history {histories.GivenRows[row] + 1}")
        {
            Weights = histories.Animals,
        };
        Method = histories.IsSimulated ? "Marked animals, simulated" : "Marked animals";
        Notes = histories.NeverCaught == 0
            ? []
            : [$"Histories with no capture were left out ({Digits.Fixed(histories.NeverCaught, 0)})."];
    }

    /// <summary>The number of occasions.</summary>
    public int Occasions => Histories.Occasions;

    /// <summary>The number of different animals caught.</summary>
    public double Animals => Histories.IsMArray ? Histories.Animals.Sum() - Histories.Lost : Histories.Animals.Sum();

    /// <summary>
    /// Of a simulated study, the animals present on each occasion or in each session; otherwise empty.
    /// </summary>
    public IReadOnlyList<double> TrueAbundance { get; private set; } = [];

    internal Histories Histories { get; }

    internal Frame Members { get; private set; }

    internal Covariate[] OccasionCovariates { get; private set; } = [];

    /// <summary>The covariates that change within an animal.</summary>
    internal Varying[] Varying { get; private set; } = [];

    /// <summary>What estimates call each state, by its letter in the histories.</summary>
    internal IReadOnlyDictionary<char, string> StateNames { get; private set; } = new Dictionary<char, string>();

    /// <summary>The states in which no animal can be seen.</summary>
    internal string[] UnseenStates { get; private set; } = [];

    /// <summary>The occasions in each session of a robust design; empty if none were given.</summary>
    internal int[] Sessions { get; private set; } = [];

    private double[]? Intervals { get; set; }

    /// <summary>
    /// Reads histories such as <c>0110</c>, all of one length. A dot is an occasion that was not sampled.
    /// </summary>
    /// <param name="histories">One history for each animal, or for each group of like animals.</param>
    /// <param name="frequencies">
    /// The animals with each; one if left out. Negative ones were not released at their last capture.
    /// </param>
    public static MarkedAnimals From(IEnumerable<string> histories, IEnumerable<double>? frequencies = null) =>
        new(Histories.Read(histories, frequencies));

    /// <summary>Takes the histories that the simpler estimators use.</summary>
    public static MarkedAnimals From(CaptureHistories histories)
    {
        ArgumentNullException.ThrowIfNull(histories);
        var groups = histories.Groups;
        return From(
            groups.Select(group => group.History),
            groups.Select(group => group.IsLost ? -group.Animals : group.Animals));
    }

    /// <summary>Takes an m-array as papers print it. It is enough for <see cref="CormackJollySeber"/>.</summary>
    /// <param name="released">The animals released on each occasion but the last.</param>
    /// <param name="recaptured">A row for each release: how many were first seen again on each later occasion.</param>
    public static MarkedAnimals FromMArray(
        IEnumerable<double> released,
        IEnumerable<IEnumerable<double>> recaptured) =>
        new(
            Histories.OfMArray(
                Require.Counts(released),
                [.. recaptured.Select(row => Require.Counts(row, nameof(recaptured)))]));

    /// <summary>
    /// Reads histories that give the site or state of each capture, such as <c>A0BB</c>, for <c>Multistate</c>. The
    /// other models take any state as a capture.
    /// </summary>
    /// <param name="histories">A letter or digit for each state, 0 for not seen, and a dot for not sampled.</param>
    /// <param name="frequencies">
    /// The animals with each; one if left out. Negative ones were not released at their last capture.
    /// </param>
    public static MarkedAnimals FromStates(IEnumerable<string> histories, IEnumerable<double>? frequencies = null) =>
        new(StateHistories.Read(histories, frequencies));

    /// <summary>
    /// Reads the fates of animals that were followed, for <c>KnownFate</c>, in the pairs that MARK uses.
    /// </summary>
    /// <param name="histories">Two digits for each interval: 10 lived, 11 died, and 00 was not followed.</param>
    /// <param name="frequencies">The animals with each; one if left out.</param>
    public static MarkedAnimals FromFates(IEnumerable<string> histories, IEnumerable<double>? frequencies = null) =>
        new(Fates.OfPairs(histories, frequencies));

    /// <summary>Takes the span for which each animal was followed, for <c>KnownFate</c>.</summary>
    /// <param name="first">The first interval, from 1, that it was followed from the start of.</param>
    /// <param name="last">The interval in which it died, or the last that it is known to have lived through.</param>
    /// <param name="died">Whether it died.</param>
    /// <param name="frequencies">The animals with each span and fate; one if left out.</param>
    public static MarkedAnimals FromSpans(
        IEnumerable<int> first,
        IEnumerable<int> last,
        IEnumerable<bool> died,
        IEnumerable<double>? frequencies = null) => new(Fates.OfSpans([.. first], [.. last], [.. died], frequencies));

    /// <summary>Adds a number for each history, such as a weight.</summary>
    public MarkedAnimals With(string name, IEnumerable<double> values) => WithMembers(Covariate.Of(name, values));

    /// <summary>Adds a level for each history, such as a sex.</summary>
    public MarkedAnimals With(string name, IEnumerable<string> values) => WithMembers(Covariate.Of(name, values));

    /// <summary>
    /// Adds a number for each occasion. It bears on capture then, and on survival from then to the next.
    /// </summary>
    public MarkedAnimals WithOccasions(string name, IEnumerable<double> values) =>
        WithOccasions(Covariate.Of(name, values));

    /// <summary>
    /// Adds a level for each occasion. It bears on capture then, and on survival from then to the next.
    /// </summary>
    public MarkedAnimals WithOccasions(string name, IEnumerable<string> values) =>
        WithOccasions(Covariate.Of(name, values));

    /// <summary>
    /// Adds a number that changes within an animal: a row for each history, with a value for each occasion. It bears
    /// on capture then, and on survival from then to the next. It may be NaN where it bears on nothing.
    /// </summary>
    public MarkedAnimals WithVarying(string name, IEnumerable<IEnumerable<double>> values) =>
        WithVarying(Design.Varying.Of(name, values));

    /// <summary>Adds a level that changes within an animal. It may be blank where it bears on nothing.</summary>
    public MarkedAnimals WithVarying(string name, IEnumerable<IEnumerable<string>> values) =>
        WithVarying(Design.Varying.Of(name, values));

    /// <summary>Gives the states longer names than their letters, for formulas and estimates.</summary>
    public MarkedAnimals WithStateNames(IReadOnlyDictionary<char, string> names)
    {
        var copy = Copy();
        copy.StateNames = names.ToDictionary();
        return copy;
    }

    /// <summary>Adds states in which an animal lives but cannot be seen, as when it skips a year of breeding.</summary>
    public MarkedAnimals WithUnseenStates(params IEnumerable<string> names)
    {
        var copy = Copy();
        copy.UnseenStates = [.. names];
        return copy;
    }

    /// <summary>
    /// Gives the time from each occasion, or session, to the next. Survival is then for one unit of it.
    /// </summary>
    public MarkedAnimals WithIntervals(params IEnumerable<double> intervals)
    {
        var copy = Copy();
        copy.Intervals = Require.Positives(intervals);
        return copy;
    }

    /// <summary>
    /// Divides the occasions into the sessions of a robust design, as in <c>WithSessions(4, 4, 4)</c>.
    /// </summary>
    public MarkedAnimals WithSessions(params IEnumerable<int> occasions)
    {
        int[] sessions = [.. occasions];
        if (Array.Exists(sessions, size => size < 1) || sessions.Sum(size => (long)size) != Occasions)
        {
            throw new ArgumentException(
                $"Sessions of {string.Join(", ", sessions)} do not make up the {Occasions} occasions.");
        }

        var copy = Copy();
        copy.Sessions = sessions;
        return copy;
    }

    /// <summary>Says what messages should call each history, such as its tag or its row in a file.</summary>
    public MarkedAnimals Named(IEnumerable<string> names)
    {
        string[] given = [.. names];
        RequireOneEach(given.Length, nameof(names));
        var copy = Copy();
        copy.Members = Members with { NameOf = row => given[Histories.GivenRows[row]] };
        return copy;
    }

    internal static MarkedAnimals Simulated(IEnumerable<string> histories, double[] trueAbundance)
    {
        var study = From(histories).AsSimulated();
        study.TrueAbundance = trueAbundance;
        return study;
    }

    /// <summary>The same study, called simulated wherever it shows.</summary>
    internal MarkedAnimals AsSimulated() => new(Histories with { IsSimulated = true, NeverCaught = 0 });

    /// <summary>The study's notes, and what its intervals mean for a model with these formulas.</summary>
    internal IReadOnlyList<string> NotesOnTiming(params Formula[] formulas)
    {
        List<string> notes = [.. Notes];
        double[] intervals = Intervals ?? [];
        if (Array.Exists(intervals, interval => interval != 1))
        {
            string listed = Words.List(Array.ConvertAll(intervals, Digits.Brief));
            notes.Add($"Survival is for one unit of time, and the intervals are {listed}.");
        }

        if (intervals.Distinct().Count() > 1 && Array.Exists(formulas, formula => formula.HasTrend))
        {
            notes.Add(
                "The trend in Time counts occasions, however far apart they are, where RMark's counts time. For a "
                + "trend in time, write elapsed.");
        }

        return notes;
    }

    /// <summary>The times between so many occasions or sessions; all 1 if none were given.</summary>
    internal double[] IntervalsBetween(int count, string noun)
    {
        if (Intervals is null)
        {
            return [.. Enumerable.Repeat(1.0, count - 1)];
        }

        if (Intervals.Length != count - 1)
        {
            throw new ArgumentException(
                $"{count} {noun}s have {count - 1} intervals between them, but {Intervals.Length} were given.");
        }

        return Intervals;
    }

    /// <summary>
    /// The covariates of the occasions. One that is only for survival need have no value for the last.
    /// </summary>
    internal Covariate[] CovariatesOfOccasions()
    {
        if (Array.Find(OccasionCovariates, each => each.Count != Occasions && each.Count != Occasions - 1) is
            { } misfit)
        {
            throw new ArgumentException(
                $"'{misfit.Name}' has {misfit.Count} values, but there are {Occasions} occasions.");
        }

        return OccasionCovariates;
    }

    /// <summary>The same for the covariates that change within an animal.</summary>
    internal Varying[] VaryingCovariates() =>
        Array.Find(Varying, each => each.Occasions != Occasions && each.Occasions != Occasions - 1) is { } misfit
            ? throw new ArgumentException(
                $"'{misfit.Name}' has {misfit.Occasions} values for each animal, but there are {Occasions} occasions.")
            : Varying;

    private MarkedAnimals Copy() => (MarkedAnimals)MemberwiseClone();

    private MarkedAnimals WithMembers(Covariate covariate)
    {
        RequireOneEach(covariate.Count, $"'{covariate.Name}'");
        var copy = Copy();
        copy.Members = Members with
        {
            Covariates = Frame.Adding(Members.Covariates, covariate.Keeping(Histories.GivenRows)),
        };
        return copy;
    }

    private MarkedAnimals WithOccasions(Covariate covariate)
    {
        var copy = Copy();
        copy.OccasionCovariates = Frame.Adding(OccasionCovariates, covariate);
        return copy;
    }

    private MarkedAnimals WithVarying(Varying covariate)
    {
        RequireOneEach(covariate.Members, $"'{covariate.Name}'");
        var copy = Copy();
        copy.Varying = Design.Varying.Adding(Varying, covariate.Keeping(Histories.GivenRows));
        return copy;
    }

    private void RequireOneEach(int count, string what)
    {
        if (Histories.IsMArray)
        {
            throw new ArgumentException($"An m-array does not follow each animal, so it cannot take {what}.");
        }

        if (count != Histories.Given)
        {
            throw new ArgumentException($"{what} has {count} values, but there are {Histories.Given} histories.");
        }
    }
}
