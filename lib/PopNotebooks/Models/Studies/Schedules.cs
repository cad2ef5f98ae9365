using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Studies;

/// <summary>What the parameters of marked animals can vary over.</summary>
internal static class Schedules
{
    /// <summary>Some occasions, with <c>time</c> and the study's own covariates.</summary>
    public static Schedule OnOccasions(this MarkedAnimals study, IEnumerable<int> occasions, int states = 1) =>
        Schedule.Of(study.Members, occasions, states).WithTime().WithCovariatesOf(study);

    public static Schedule WithCovariatesOf(this Schedule schedule, MarkedAnimals study) => schedule
        .With(study.CovariatesOfOccasions(), slot => slot.Step, Schedule.ByOccasion)
        .With(study.VaryingCovariates(), slot => slot.Step);

    /// <summary>Each interval that an animal begins after its marking, as survival and movement need.</summary>
    public static Schedule FromRelease(this MarkedAnimals study, int states = 1)
    {
        var histories = study.Histories;
        bool IsAtLarge(int animal, int from) => from >= histories.First(animal) && from < histories.End(animal);
        var intervals = study.OnOccasions(Enumerable.Range(0, study.Occasions - 1), states);
        return WithTimesSince(study, intervals, IsAtLarge, lag: 0);
    }

    /// <summary>Each occasion on which a marked animal could be caught again.</summary>
    public static Schedule AtRecapture(this MarkedAnimals study, int states = 1)
    {
        var histories = study.Histories;
        bool IsAtRisk(int animal, int now) =>
            now > histories.First(animal) && now <= histories.End(animal) && histories.IsSampled(animal, now);
        var occasions = study.OnOccasions(histories.SampledOccasions().Where(each => each > 0), states);
        return WithTimesSince(study, occasions, IsAtRisk, lag: 1);
    }

    /// <summary>Each interval through which an animal of known fate was followed.</summary>
    public static Schedule WhileFollowed(this MarkedAnimals study)
    {
        bool IsFollowed(int animal, int from) => study.Histories.Patterns[animal][from] == Histories.Caught;
        return WithTimesSince(study, study.OnOccasions(Enumerable.Range(0, study.Occasions - 1)), IsFollowed, lag: 0);
    }

    private static Schedule WithTimesSince(MarkedAnimals study, Schedule schedule, Func<int, int, bool> bears, int lag)
    {
        var histories = study.Histories;
        double[] intervals = study.IntervalsBetween(study.Occasions, "occasion");
        int Marking(int animal)
        {
            histories.RequireWholeLives("The time since marking");
            return histories.First(animal);
        }

        return (schedule with { Presence = new(() => histories.Spans, bears) })
            .WithAges(intervals, Marking, lag)
            .WithElapsed(intervals);
    }
}
