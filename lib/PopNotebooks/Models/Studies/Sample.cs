using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Studies;

/// <summary>
/// Animals or sites alike, as a model of one's own takes them: a row of counts for each, with covariates.
/// </summary>
/// <param name="Counts">The count on each occasion. NaN is one that was not sampled.</param>
/// <param name="Members">Their covariates, names and frequencies.</param>
/// <param name="WithTerms">Adds the terms and covariates of the occasions to a schedule.</param>
/// <param name="IsSimulated">Whether they are simulated.</param>
internal sealed record Sample(double[][] Counts, Frame Members, Func<Schedule, Schedule> WithTerms, bool IsSimulated)
{
    /// <summary>Whether each was not released at its last capture; null for sites.</summary>
    public bool[]? IsLost { get; private init; }

    public int Occasions { get; } = Counts.Max(row => row.Length);

    /// <summary>Each row as text.</summary>
    public string[] Rows => field ??=
        [.. Counts.Select((row, member) => string.Join(' ', row) + (IsLost?[member] == true ? ", lost" : ""))];

    /// <summary>Equal for equal data, however often they were typed in.</summary>
    public string Identity => string.Join('\n', Rows.Select((row, member) => $"{row}\t{Members.Weights?[member]}"));

    public static Sample Of(MarkedAnimals animals)
    {
        ArgumentNullException.ThrowIfNull(animals);
        var histories = animals.Histories;
        histories.RequireCaptures("A model of your own");
        static double CountOf(char mark) => mark == Histories.NotSampled ? double.NaN : mark - '0';
        return new(
            Array.ConvertAll(histories.Patterns, history => history.Select(CountOf).ToArray()),
            animals.Members,
            schedule => schedule.WithTime().WithCovariatesOf(animals),
            histories.IsSimulated)
        {
            IsLost = histories.IsLost,
        };
    }

    public static Sample Of(RemovalSites sites)
    {
        ArgumentNullException.ThrowIfNull(sites);
        Schedule WithTerms(Schedule visits) => sites.WithCovariates(visits.WithTime());
        return new(sites.Catches, sites.Members, WithTerms, sites.IsSimulated);
    }
}
