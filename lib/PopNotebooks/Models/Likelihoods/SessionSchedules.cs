using PopNotebooks.Models.Design;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>
/// What the parameters of a robust design can vary over. A covariate has a value for each session, or for each
/// occasion, and then it is only for capture.
/// </summary>
internal sealed class SessionSchedules
{
    private const string Noun = "session";

    private readonly MarkedAnimals study;
    private readonly int[] starts;

    public SessionSchedules(MarkedAnimals study)
    {
        study.Histories.RequireCaptures("The robust design");
        study.Histories.RequireWholeLives("The robust design");
        if (study.Sessions.Length < 2 || study.Sessions.Max() < 2)
        {
            throw new ArgumentException(
                "The robust design needs two sessions or more, and several occasions in a session.");
        }

        this.study = study;
        starts = ClosedCapture.StartsOf(study.Sessions);
        Intervals = study.IntervalsBetween(Sessions, Noun);
        Array.ForEach(study.OccasionCovariates, covariate => RequireFit(covariate.Name, covariate.Count));
        Array.ForEach(study.Varying, covariate => RequireFit(covariate.Name, covariate.Occasions));
    }

    /// <summary>The times between the sessions.</summary>
    public double[] Intervals { get; }

    private int Sessions => study.Sessions.Length;

    private Histories Histories => study.Histories;

    /// <summary>Each interval between sessions.</summary>
    public Schedule Between()
    {
        bool IsAtLarge(int animal, int from) => from >= Marking(animal) && from < SessionAt(Histories.End(animal));
        var intervals = Schedule.Of(study.Members, Enumerable.Range(0, Sessions - 1)) with
        {
            OccasionNoun = Noun,
            Presence = new(() => Histories.Spans, IsAtLarge),
        };
        return BySession(intervals.WithTime()).WithAges(Intervals, Marking, lag: 0);
    }

    /// <summary>Each occasion of each session. There, <c>time</c> is the occasion within the session.</summary>
    public Schedule Within()
    {
        int TimeOf(Slot slot) => slot.Step - starts[slot.Occasion - 1] + 1;
        Place ByTime(Place place, Slot slot) => place.With(Schedule.Time, $"{TimeOf(slot)}");
        bool IsAtRisk(int animal, int now) =>
            SessionAt(now) >= Marking(animal)
            && SessionAt(now) <= SessionAt(Histories.End(animal))
            && Histories.IsSampled(animal, now);

        var occasions = new Schedule(study.Members, ClosedCapture.SlotsOf(Histories, study.Sessions), Noun)
        {
            Presence = new(() => Histories.Spans, IsAtRisk),
        };
        return BySession(ClosedCapture.WithStates(occasions.WithTime(TimeOf, ByTime))
            .With(
                study.OccasionCovariates.Where(each => each.Count == study.Occasions),
                slot => slot.Step,
                (place, slot) => ByTime(Schedule.ByOccasion(place, slot), slot))
            .With(study.Varying.Where(each => each.Occasions == study.Occasions), slot => slot.Step));
    }

    private int SessionAt(int occasion) => ClosedCapture.SessionAt(occasion, starts);

    private int Marking(int animal) => SessionAt(Histories.First(animal));

    private Schedule BySession(Schedule schedule) => schedule
        .WithLevels(Noun, slot => slot.Occasion, Schedule.ByOccasion)
        .With(
            study.OccasionCovariates.Where(each => each.Count != study.Occasions),
            slot => slot.Occasion - 1,
            Schedule.ByOccasion)
        .With(study.Varying.Where(each => each.Occasions != study.Occasions), slot => slot.Occasion - 1)
        .WithElapsed(Intervals);

    private void RequireFit(string name, int values)
    {
        if (values != study.Occasions && values != Sessions && values != Sessions - 1)
        {
            throw new ArgumentException(
                $"'{name}' has {values} values, but there are {Sessions} sessions and {study.Occasions} occasions.");
        }
    }
}
