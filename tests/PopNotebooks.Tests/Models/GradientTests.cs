using PopNotebooks.Models;
using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Simulation;

namespace PopNotebooks.Tests.Models;

/// <summary>
/// Each likelihood's exact gradient against differences, on simulated data with every complication at once.
/// </summary>
public class GradientTests
{
    private static readonly Dictionary<string, Func<Candidate>> Candidates = new()
    {
        ["cjs"] = () =>
            CormackJollySeber.Prepare(
                Awkward().WithIntervals(1, 0.5, 2, 1, 3, 1, 1),
                F("sex * weight + rain"),
                F("time + weight")),
        ["cjs, newly marked"] = () =>
            CormackJollySeber.Prepare(
                Awkward().WithIntervals(1, 0.5, 2, 1, 3, 1, 1),
                F("newly_marked * weight + time"),
                F("sex")),
        ["cjs, caught last"] = () =>
            CormackJollySeber.Prepare(
                Awkward().WithIntervals(1, 0.5, 2, 1, 3, 1, 1),
                F("since_marking + load + offset(rain / 10)"),
                F("caught_last * sex")),
        ["multistate"] = () =>
            Multistate.Prepare(
                Simulate.MultistateStudy(20, [0.8, 0.7], [0.5, 0.6], [[0.7, 0.3], [0.2, 0.8]], 5).Draw(seed: 1)
                    .WithUnseenStates("away")
                    .WithIntervals(1, 0.5, 2, 1),
                F("state + newly_marked"),
                F("state + caught_last"),
                F("state:to + Time")),
        ["known fate"] = () =>
            KnownFate.Prepare(Simulate.KnownFateStudy(40, 0.8, 4).Draw(seed: 1).WithIntervals(1, 0.5, 2, 1), F("weight + Time")),
        ["huggins, two classes"] = () => Huggins.Prepare(Awkward(), F("heterogeneity + caught_last + load")),
        ["popan"] = () =>
        {
            var study = Awkward(dotsForAll: true).WithIntervals(1, 0.5, 2, 1, 3, 1, 1);
            return Popan.Prepare(
                study,
                Grouping.Of(study.Members, [F("sex")], []),
                F("sex + rain"),
                F("time"),
                F("sex + Time"));
        },
        ["huggins"] = () => Huggins.Prepare(Awkward(), F("time + behaviour * weight")),
        ["robust, no emigration"] = () => Robust(Emigration.None),
        ["robust, random"] = () => Robust(Emigration.Random),
        ["robust, markov"] = () => Robust(Emigration.Markov),
        ["removal, poisson"] = () => Removal("cover + pass", Mixture.Poisson),
        ["removal, negative binomial"] = () => Removal("cover + pass", Mixture.NegativeBinomial),
        ["removal, poisson, varying"] = () => Removal("cover + (1|site)", Mixture.Poisson),
        ["removal, negative binomial, varying"] = () => Removal("pass + (1|site)", Mixture.NegativeBinomial),
    };

    public static TheoryData<string> Names => [.. Candidates.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gradient_is_that_of_the_likelihood(string name)
    {
        const double Step = 1e-5;
        var random = new Random(1);
        var own = Candidates[name]().Likelihood(new());
        foreach (var likelihood in (Likelihood[])[own, own, own.WithRandomCounts(random)])
        {
            var here = Position.At(likelihood.Cost, Peak.Scattered(likelihood.Start(), random, reach: 1.5));
            Assert.All(Vectors.Identity(likelihood.Size), (unit, index) =>
            {
                double CostAt(double step) => Position.At(likelihood.Cost, Vectors.Moved(here.Point, step, unit)).Value;
                double difference = (CostAt(Step) - CostAt(-Step)) / (2 * Step);
                Near.Equal(difference, here.Gradient[index], 1e-6 * (1 + Math.Abs(difference)));
            });
        }
    }

    [Theory]
    [InlineData("1", "1")]
    [InlineData("time", "time")]
    [InlineData("sex * weight + since_marking", "load + newly_marked")]
    public void The_sums_of_an_m_array_give_what_the_hidden_markov_pass_gives(string ofSurvival, string ofCapture)
    {
        double[] intervals = [1, 0.5, 2, 1, 3, 1, 1];
        var study = Awkward().WithIntervals(intervals);
        var model = CormackJollySeber.Prepare(study, F(ofSurvival), F(ofCapture)).Likelihood(new());
        var (survival, capture) = (model.Predictors[0], model.Predictors[1]);
        var pool = OfHistories.PoolOf(study, survival, capture);
        var plain = new Recaptures(pool, survival, capture, intervals);
        Assert.IsType<RecaptureSums>(Recaptures.Of(pool, survival, capture, intervals));

        double[] point = Peak.Scattered(model.Start(), new Random(1), reach: 1.5);
        var quick = Position.At(model.Cost, point);
        var sum = model.SumOf([.. Enumerable.Range(0, pool.Strata.Count)], (stratum, at) => -plain.LogLikelihoodOf(stratum, at));
        Near.Equal(plain.Releases, model.SampleSize, 1e-9);
        Near.Relative(sum.At(point), quick.Value, 1e-12);
        Assert.All(sum.GradientAt(point).Zip(quick.Gradient), both => Near.Equal(both.First, both.Second, 1e-9));
    }

    private static Formula F(string text) => Formula.Parse(text);

    private static Candidate Robust(Emigration emigration) =>
        RobustDesign.Prepare(
            Awkward().WithSessions(2, 3, 1, 2).WithIntervals(1, 0.5, 2),
            F("time + weight"),
            F("session + behaviour + sex + rain + heterogeneity"),
            emigration);

    private static Candidate Removal(string capture, Mixture mixture)
    {
        var drawn = Simulate
            .ManySites(sites: 30, abundance: 40, capture: 0.4, passes: 4, captureSpread: 0.6, size: 2)
            .Draw(seed: 1);
        double[] Gapped(double[] catches, int site) => (site % 5) switch
        {
            0 => catches[..2],
            1 => [catches[0], double.NaN, catches[2]],
            _ => catches,
        };
        var sites = RemovalSites.From(drawn.Catches.Select(Gapped))
            .With("cover", Enumerable.Range(0, 30).Select(site => Math.Sin(site)))
            .WithAreas(Enumerable.Range(0, 30).Select(site => 1.0 + (site % 3)));
        return ManySiteRemoval.Prepare(sites, F("cover"), F(capture), mixture);
    }

    /// <summary>
    /// Eight occasions, with losses, groups, a measurement, and an occasion that was not always sampled.
    /// </summary>
    private static MarkedAnimals Awkward(bool dotsForAll = false)
    {
        string[] drawn = Simulate
            .OpenStudy(superPopulation: 150, survival: 0.8, capture: 0.5, occasions: 8)
            .Draw(seed: 1)
            .Histories.Patterns;
        var rows = Enumerable.Range(0, drawn.Length);
        string Dotted(string history, int row) =>
            dotsForAll || row % 4 == 0 ? $"{history[..3]}.{history[4..]}" : history;
        return MarkedAnimals.From(drawn.Select(Dotted), rows.Select(row => row % 7 == 0 ? -1.0 : 1 + (row % 2)))
            .With("sex", rows.Select(row => row % 3 == 0 ? "F" : "M"))
            .With("weight", rows.Select(row => 20 + (5 * Math.Sin(row))))
            .WithVarying("load", rows.Select(row => Enumerable.Range(0, 8).Select(now => Math.Cos(row + now))))
            .WithOccasions("rain", [3, 1, 4, 1, 5, 9, 2, 6]);
    }
}
