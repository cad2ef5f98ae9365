using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Studies;

/// <summary>The animals of one stratum that share a history and a fate.</summary>
/// <param name="Member">A row of the study that has their covariates.</param>
/// <param name="History">Their history.</param>
/// <param name="IsLost">Whether they were not released at their last capture.</param>
/// <param name="Animals">How many they are.</param>
internal readonly record struct Lot(int Member, string History, bool IsLost, double Animals)
{
    /// <summary>The history with a letter for its state or its fate, in place of each capture.</summary>
    public string Details { get => field ?? History; init; }

    public int First => History.IndexOf(Histories.Caught, StringComparison.Ordinal);

    public int Last => History.LastIndexOf(Histories.Caught);

    public bool WasEverReleased => !IsLost || First < Last;

    public bool IsCaught(int occasion) => History[occasion] == Histories.Caught;

    public bool IsCaughtIn(Range occasions) => History.AsSpan(occasions).Contains(Histories.Caught);

    public bool IsSampled(int occasion) => History[occasion] != Histories.NotSampled;
}

/// <summary>
/// Histories pooled for one model. Animals of a stratum share every parameter and every sampled occasion.
/// </summary>
/// <param name="Histories">The study's histories.</param>
/// <param name="Strata">The stratum of each of them.</param>
/// <param name="Lots">One for each distinct history in each stratum.</param>
internal sealed record Pool(Histories Histories, Classes Strata, Lot[] Lots)
{
    public static Pool Of(Histories histories, params IEnumerable<Classes> ways)
    {
        var strata = Classes.Crossing(histories.Count, ways.Append(histories.Sampling));
        var alike = strata.Count == histories.Count ? strata : strata.Cross(histories.Alike);
        double[] animals = new double[alike.Count];
        for (int row = 0; row < histories.Count; row++)
        {
            animals[alike.Of[row]] += histories.Animals[row];
        }

        Lot LotOf(int row) => new(row, histories.Patterns[row], histories.IsLost[row], animals[alike.Of[row]])
        {
            Details = histories.Details[row],
        };
        return new(histories, strata, Array.ConvertAll(alike.Members, LotOf));
    }

    public int MemberOf(int stratum) => Strata.Members[stratum];

    public int StratumOf(Lot lot) => Strata.Of[lot.Member];
}
