using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>
/// The likelihood of the captures within closed sessions, given at least one in the session (Huggins 1989).
/// A Huggins model has one session, and a robust design has several.
/// </summary>
internal sealed class ClosedCaptures
{
    private const string OnMixtures =
        "Class 1 is the harder to catch. Two classes are only one way in which animals can differ, and others that "
        + "fit as well can give other numbers (Link 2003).";

    private readonly Pool pool;
    private readonly ClosedCapture model;

    // For each stratum in each session: the animals with each history within it, up to any loss.
    private readonly Dictionary<string, double>?[] caught;

    public ClosedCaptures(Pool pool, ClosedCapture model)
    {
        this.pool = pool;
        this.model = model;
        caught = new Dictionary<string, double>?[pool.Strata.Count * Sessions];
        foreach (var lot in pool.Lots)
        {
            foreach (int session in SessionsOf(lot))
            {
                int end = Math.Min(lot.IsLost ? lot.Last + 1 : int.MaxValue, model.Starts[session + 1]);
                string history = lot.History[model.Starts[session]..end];
                var animals = caught[(pool.StratumOf(lot) * Sessions) + session] ??= [];
                animals[history] = animals.GetValueOrDefault(history) + lot.Animals;
            }
        }
    }

    public int Sessions => model.Starts.Length - 1;

    /// <summary>The sessions in which an animal was caught.</summary>
    public IEnumerable<int> SessionsOf(Lot lot) =>
        from session in Enumerable.Range(0, Sessions)
        where lot.IsCaughtIn(model.Starts[session]..model.Starts[session + 1])
        select session;

    /// <summary>The first occasion of the session that an occasion is in.</summary>
    public int StartOfSessionAt(int occasion) => Array.FindLast(model.Starts, start => start <= occasion);

    public Number LogLikelihoodOf(int stratum, Values at)
    {
        Number sum = 0;
        for (int session = 0; session < Sessions; session++)
        {
            if (caught[(stratum * Sessions) + session] is { } histories)
            {
                var logCaughtAtAll = Log(ComplementOfLog(LogMissed(stratum, session, at)));
                foreach (var (history, animals) in histories)
                {
                    var logChance = LogChanceOf(history, stratum, session, at);
                    bool isImpossible = double.IsNegativeInfinity(logChance.Value);
                    sum += isImpossible ? double.NegativeInfinity : animals * (logChance - logCaughtAtAll);
                }
            }
        }

        return sum;
    }

    /// <summary>
    /// The log of the chance that an animal which is present is never caught in a session: of 1 − p*.
    /// </summary>
    public Number LogMissed(int stratum, int session, Values at) => LogChanceOf(null, stratum, session, at);

    /// <summary>
    /// The sum of 1 / p* over the animals caught in each session: of all, and of each group of the formula.
    /// </summary>
    public IEnumerable<ParameterEstimate> Abundances(Inference inference)
    {
        var grouping = Grouping.Of(model.Capture.Design);
        int[] strata = [.. Enumerable.Range(0, pool.Strata.Count)];
        var ofGroups =
            from @group in grouping.Groups
            where grouping.Groups.Length > 1
            select (@group.Levels, Strata: Array.FindAll(strata, each => grouping.IsIn(@group, pool.MemberOf(each))));
        return
            from whole in ofGroups.Prepend((Levels: Place.Everyone, Strata: strata))
            from session in Enumerable.Range(0, Sessions)
            let place = new Place(Parameters.Abundance, whole.Levels, Sessions > 1 ? session + 1 : null)
            select Abundance(inference, place, whole.Strata, session);
    }

    public IEnumerable<Check> Checks(Inference inference)
    {
        var design = model.Capture.Design;
        if (model.Share is not null)
        {
            return [new(Terms.Heterogeneity, Test: null, OnMixtures)];
        }

        // A response to the last capture would pass for a difference between animals.
        if (design.Uses(Terms.CaughtLast))
        {
            return [];
        }

        var alike = Catchability.AlikeUnder(design, model.Capture.LinearAt(inference.Coefficients), pool.Histories);
        return [Catchability.WithinSessions(pool, alike, model.Starts)];
    }

    /// <summary>A null history is that of an animal which was never caught.</summary>
    private Number LogChanceOf(string? history, int stratum, int session, Values at)
    {
        int animal = pool.MemberOf(stratum);
        int start = model.Starts[session];
        int end = history is null ? model.Starts[session + 1] : start + history.Length;
        Number InClass(int hiddenClass)
        {
            Number log = 0;
            var past = Past.Unmarked;
            for (int now = start; now < end; now++)
            {
                bool isCaught = history?[now - start] == Histories.Caught;
                if (pool.Histories.IsSampled(animal, now))
                {
                    var capture = at.ChanceOf(model.Capture, animal, now, ClosedCapture.StateOf(past, hiddenClass));
                    log += isCaught ? capture.LogYes : capture.LogNo;
                }

                bool isMarked = past != Past.Unmarked;
                past = (isCaught, isMarked) switch
                {
                    (true, _) => Past.CaughtLast,
                    (_, true) => Past.Marked,
                    _ => Past.Unmarked,
                };
            }

            return log;
        }

        return model.LogOfAverage(at, InClass);
    }

    private ParameterEstimate Abundance(Inference inference, Place place, int[] strata, int session)
    {
        double CaughtIn(int stratum) => caught[(stratum * Sessions) + session]?.Values.Sum() ?? 0;
        var totals = strata.ToDictionary(stratum => stratum, CaughtIn);
        int[] found = Array.FindAll(strata, stratum => totals[stratum] > 0);
        if (found.Length == 0)
        {
            place = place with { OccasionNoun = inference.Likelihood.OccasionNoun };
            return new(place, Standing.Undetermined, () => Estimate.NotEstimable("No animal was caught."));
        }

        // Those unseen are Σ (1 − p*) / p*, and Huggins's variance is Σ (1 − p*) / p*².
        Target SumOver(int power) => inference.Likelihood.SumOf(found, (stratum, at) =>
        {
            var logMissed = LogMissed(stratum, session, at);
            return totals[stratum] * (Exp(logMissed) / Pow(ComplementOfLog(logMissed), power));
        });

        return inference.At(place, SumOver(power: 1).Logged() with
        {
            Seen = totals.Values.Sum(),
            ChanceVariance = SumOver(power: 2),
            Profiling = model.Share is null ? Profiling.IfFarFromNormal : Profiling.Always,
        });
    }
}
