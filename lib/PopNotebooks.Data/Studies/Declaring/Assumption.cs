namespace PopNotebooks.Data.Studies;

/// <summary>What the data say about an assumption.</summary>
internal sealed record Evidence(string Finding, bool IsWorrying)
{
    public static Evidence? OfTest(TestResult? test) =>
        test?.PValue is { } probability ? new(test.ToString(), IsWorrying: probability < 0.05) : null;

    /// <summary>With fewer than seven recaptures, estimates are known to be biased (Robson and Regier 1964).</summary>
    public static Evidence OfRecaptures(double count) => new(Digits.Fixed(count, 0), count < 7);
}

/// <summary>Something that a method takes for granted. Without a <paramref name="Check"/>, no such data can test it.</summary>
internal sealed record Assumption(string Statement, Func<Result, Evidence?>? Check = null)
{
    /// <summary>The one method of its kind that makes it; null if all do.</summary>
    public string? OnlyOf { get; init; }

    // Those that several kinds of study share. A kind's own are in its file.
    public static Assumption Closed { get; } = new("No animal enters, leaves, is born or dies during the study.");

    public static Assumption NoneHidden { get; } =
        new("Every animal can be caught. Those that cannot are missing from the estimate.");

    public static Assumption MarksLast { get; } =
        new("Marks are kept, are noticed, and do not change an animal's fate. Lost marks raise the estimate.");

    public static Assumption Mixed { get; } = new("Marked and unmarked animals are equally easy to catch.");

    public static Assumption HalfCaught { get; } = Checked<PopulationResult>("Half or more were caught", ShareCaught);

    public static Assumption Bounded { get; } = Checked<PopulationResult>("There is an upper limit", result =>
        result.Population.Interval is { } limits ? new(Digits.Limits(limits, 0), limits.IsUnbounded) : null);

    public static Assumption Checked<TResult>(string statement, Func<TResult, Evidence?> check) =>
        new(statement, result => result is TResult known ? check(known) : null);

    private static Evidence ShareCaught(PopulationResult result)
    {
        if (result.ShareSeen is not { } share)
        {
            return new("no estimate", IsWorrying: true);
        }

        return new($"{Digits.Fixed(100 * share, 0)}% of the estimate", IsWorrying: share < 0.5);
    }
}
