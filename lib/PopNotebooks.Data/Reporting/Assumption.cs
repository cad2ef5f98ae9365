using PopNotebooks.MarkRecapture;
using PopNotebooks.Removal;
using PopNotebooks.Surveys;

namespace PopNotebooks.Data;

/// <summary>What the data say about an assumption.</summary>
internal sealed record Evidence(string Finding, bool IsWorrying);

/// <summary>Something that a method takes for granted. Without a <paramref name="Check"/>, no data of this kind can test it.</summary>
internal sealed record Assumption(string Statement, Func<Result, Evidence?>? Check = null)
{
    private static readonly Assumption Closed = new("No animal enters, leaves, is born or dies during the study.");
    private static readonly Assumption NoneHidden = new("Every animal can be caught. Those that cannot are missing from the estimate.");
    private static readonly Assumption MarksLast = new("Marks are kept, are noticed, and do not change an animal's fate. Lost marks raise the estimate.");
    private static readonly Assumption Mixed = new("Marked and unmarked animals are equally easy to catch.");
    private static readonly Assumption SteadyCatchability = new("A unit of effort takes the same share throughout. A curve in the chart says otherwise.");

    private static readonly Assumption HalfCaught = With<PopulationResult>("Half or more were caught", result =>
        result.ShareSeen is { } share ? new($"{Digits.Fixed(100 * share, 0)}% of the estimate", share < 0.5) : new("no estimate", true));

    private static readonly Assumption Bounded = With<PopulationResult>("There is an upper limit", result =>
        result.Population.Interval is { } limits ? new(limits.Limits(0), limits.IsUnbounded) : null);

    private static readonly Assumption LineFalls = With<DepletionResult>("The line falls", result =>
        result.Line?.SlopeTest is { Statistic: not null } test ? new(test.ToString(), !result.FallsSignificantly) : null);

    public static Assumption[] OfRemoval { get; } = [With<PopulationResult>("Every pass takes the same share", result => Passes(result.GoodnessOfFit)), HalfCaught, Bounded, Closed, NoneHidden];

    public static Assumption[] OfDepletion { get; } = [LineFalls, HalfCaught, Bounded, SteadyCatchability, Closed, NoneHidden];

    public static Assumption[] OfTrapping { get; } =
    [
        With<LeslieDavisResult>("The points lie on a line", result => Passes(result.LinearityTest)),
        With<LeslieDavisResult>("The traps were not too full", result => new($"at most {Digits.Fixed(100 * result.HighestLoad, 0)}% full", result.HighestLoad > TrapSaturation.SuspectLoad)),
        .. OfDepletion,
    ];

    public static Assumption[] OfTwoSamples { get; } = [With<TwoSampleResult>("Seven or more were recaptured", result => Recaptures(result.Recaptured)), Bounded, Closed, Mixed, MarksLast];

    public static Assumption[] OfManySamples { get; } =
    [
        With<PopulationResult>("Recaptures keep step with the marks at large", result => Passes(result.GoodnessOfFit)),
        With<ManySamplesResult>("Seven or more were recaptured", result => Recaptures(result.Recaptured.Sum())),
        Closed, Mixed, MarksLast,
    ];

    public static Assumption[] OfSingleRelease { get; } =
    [
        With<SingleReleaseResult>("Each census had seven or more recaptures", result => Recaptures(result.Marked.Min())),
        With<SingleReleaseResult>("The staying share is at most 1", result => result.Staying.Value is { } share ? new(Digits.Brief(share), share > 1) : null),
        new("The wild population, and the share that survives and stays, are the same at both censuses."), Mixed, MarksLast,
    ];

    public static Assumption[] OfClosed { get; } =
    [
        With<ClosedResult>("Models within 4 of the lowest AIC agree to a fifth", result =>
            ClosedPopulation.CloseEstimates(result.Candidates, result.Aic) is { Length: > 0 } close
                ? new($"{Digits.Fixed(close.Min(), 0)} to {Digits.Fixed(close.Max(), 0)}", close.Max() > 1.2 * close.Min())
                : null),
        HalfCaught, Closed, NoneHidden, MarksLast,
    ];

    public static Assumption[] OfOpen { get; } =
    [
        With<JollySeberResult>("Each middle occasion has an estimate", result => Among([.. result.Occasions.Skip(1).SkipLast(1).Select(each => each.Population.IsEstimable)])),
        With<JollySeberResult>("Survival of at most 1 is within each interval", result => Among([.. result.Occasions.Select(each => each.Survival.Interval).OfType<Interval>().Select(limits => limits.Lower <= 1)])),
        new("All animals present have the same chance of capture, and all marked ones the same chance of survival."), new("An animal that leaves does not come back."), MarksLast,
    ];

    public static Assumption[] OfSurvey { get; } =
    [
        With<TwoStageResult>("Ten or more sites were sampled", result => new($"{result.Sites.Count} sites", result.Sites.Count < 10)),
        new("The sites are a random sample of the area's, and the samples a random one of each site."), new("A sample takes the same share of the animals everywhere."),
    ];

    private static Assumption With<T>(string statement, Func<T, Evidence?> check) => new(statement, result => result is T known ? check(known) : null);

    private static Evidence? Passes(TestResult? test) => test?.Statistic is null ? null : new(test.ToString(), test.Rejects);

    private static Evidence Recaptures(double count) => new(Digits.Fixed(count, 0), count < 7);

    private static Evidence? Among(bool[] met) => met.Length == 0 ? null : new($"{met.Count(each => each)} of {met.Length}", met.Contains(false));
}
