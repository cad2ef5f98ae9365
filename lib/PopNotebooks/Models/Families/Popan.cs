using MathNet.Numerics;
using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models;

/// <summary>
/// The Jolly-Seber model as Schwarz and Arnason (1996) wrote it: a super-population (N), of which a share enters
/// before each occasion. It matches R's marked, but for unequal intervals, which marked leaves out of the entries.
/// </summary>
public static partial class Popan
{
    private const string Family = "POPAN";

    private const string NoTotal =
        "Where each occasion has its own capture, nothing says how many were missed on the first, so there is no "
        + "super-population. These avoid that: capture(time_tied), which takes the first and last to be as their "
        + "neighbours; capture(1); the trend capture(Time); or capture by a covariate of the occasions, such as "
        + "effort.";

    // With capture fixed at 1 none can be missed, and the number unseen must be free to go to 0.
    private const double LeastChance = 1e-300;

    private static readonly Parameter Entry = new("entry", Link.Logit) { IsShare = true, Start = -1 };
    private static readonly Parameter Growth = new("growth", Link.Log) { SpansInterval = true, Unit = "ratio" };

    private static readonly Parameter SuperPopulation =
        new("super_population", Link.Log) { Label = "super-population", Unit = "animals", IsCount = true };

    /// <summary>Fits one model. Each group that the formulas' factors make has a super-population of its own.</summary>
    /// <param name="study">The histories.</param>
    /// <param name="survival">What survival depends on.</param>
    /// <param name="capture">
    /// What capture depends on. <c>time_tied</c> is <c>time</c> with the first and last occasion as their neighbours.
    /// </param>
    /// <param name="entry">What the shares that enter after the first occasion depend on.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static FittedModel Fit(
        MarkedAnimals study,
        string survival = "1",
        string capture = "1",
        string entry = "time",
        FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        Formula[] formulas = [Formula.Parse(survival), Formula.Parse(capture), Formula.Parse(entry)];
        var groups = Grouping.Of(study.Members, formulas, FitOptions.FixedValuesOf(options));
        return Prepare(study, groups, formulas[0], formulas[1], formulas[2]).Fit(options);
    }

    /// <summary>
    /// Fits every combination of the formulas, all in the same groups so that they can be compared.
    /// With no formulas at all, survival and capture are each tried as constant and as changing with time.
    /// </summary>
    /// <param name="study">The histories.</param>
    /// <param name="survival">The formulas of survival.</param>
    /// <param name="capture">The formulas of capture.</param>
    /// <param name="entry">The formulas of entry; <c>time</c> if left out.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static ModelSet Compare(
        MarkedAnimals study,
        IEnumerable<string>? survival = null,
        IEnumerable<string>? capture = null,
        IEnumerable<string>? entry = null,
        FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        string[] usual = Candidate.AreAllAbsent(survival, capture, entry) ? ["1", "time"] : ["1"];
        Formula[] survivals = Candidate.Choices(survival, usual);
        Formula[] captures = Candidate.Choices(capture, usual);
        Formula[] entries = Candidate.Choices(entry, "time");
        Formula[] all = [.. survivals, .. captures, .. entries];
        var groups = Grouping.Of(study.Members, all, FitOptions.FixedValuesOf(options));
        var candidates =
            from ofSurvival in survivals
            from ofCapture in captures
            from ofEntry in entries
            select Prepare(study, groups, ofSurvival, ofCapture, ofEntry);
        return Candidate.FitAll(candidates, options, fits => Recaptures.TestFit(study, groups, fits));
    }

    internal static Candidate Prepare(
        MarkedAnimals study,
        Grouping groups,
        Formula survival,
        Formula capture,
        Formula entry)
    {
        string split = string.Join(',', groups.Factors.Select(factor => factor.Name).Order(StringComparer.Ordinal));
        return new(
            new Subject(Family, study.Histories, study.Histories.IsSimulated, split),
            [("survival", $"{survival}"), ("capture", $"{capture}"), ("entry", $"{entry}")],
            binder => new Model(
                Layout.Of(study, binder, groups, survival, capture, entry),
                Pool.Of(study.Histories, groups.Classes)))
        {
            Notes = study.NotesOnTiming(survival, capture, entry),
        };
    }

    private sealed partial class Model : OfHistories
    {
        private readonly Layout layout;
        private readonly IRecaptures recaptures;
        private readonly double[][] newlyCaught;
        private readonly double constant;

        public Model(Layout layout, Pool pool)
            : base(pool, [layout.Survival, layout.Capture, layout.Entry, .. layout.Unseen])
        {
            this.layout = layout;
            recaptures = Recaptures.Of(pool, layout.Survival, layout.Capture, layout.Intervals);
            newlyCaught = Array.ConvertAll(layout.Populations, _ => new double[Occasions]);
            Array.ForEach(pool.Lots, lot => newlyCaught[pool.StratumOf(lot)][lot.First] += lot.Animals);
            constant = -newlyCaught.Sum(counts => counts.Sum(count => SpecialFunctions.GammaLn(count + 1)));
        }

        public override double SampleSize => Pool.Histories.Captures();

        private int Occasions => Pool.Histories.Occasions;

        /// <summary>
        /// The factorials of N tilt a ridge slightly, and would hide it. So the search for ridges takes the number
        /// caught as Poisson, with its mean weighted at random like the counts.
        /// </summary>
        private double[]? PoissonWeights { get; set; }

        public override Likelihood WithRandomCounts(Random random)
        {
            var madeUp = (Model)base.WithRandomCounts(random);
            madeUp.PoissonWeights = Array.ConvertAll(layout.Populations, _ => random.NextDouble());
            return madeUp;
        }

        public override IEnumerable<Check> Checks(Inference inference)
        {
            if (!layout.Capture.Design.Uses(Terms.CaughtLast))
            {
                yield return Catchability.BetweenCaptures(Pool, layout.Groups.Classes);
            }

            var totals = inference.Estimates.Where(each => each.Declared == SuperPopulation);
            if (totals.Any(total => total.Standing == Standing.Confounded))
            {
                var tied = new Cure("a first occasion like the second", "capture", Terms.TiedTime);
                yield return new("total", Test: null, NoTotal) { Cure = tied with { Instead = Schedule.Time } };
            }
        }

        protected override Number LogLikelihoodOfAll(Values at) => constant + recaptures.LogLikelihoodOfAll(at);

        /// <summary>When the animals of a group were first caught, or never; and what befell them afterwards.</summary>
        protected override Number LogLikelihoodOf(int unit, Values at)
        {
            int animal = Pool.MemberOf(unit);
            var entries = Entries(animal, at);

            // Each is a share of the super-population. Those present and still unmarked are ψ.
            Number unmarked = 0;
            Number caught = 0;
            Number neverCaught = 0;
            Number sum = 0;
            for (int now = 0; now < Occasions; now++)
            {
                Number seen = Pool.Histories.IsSampled(animal, now) ? at.Of(layout.Capture, animal, now) : 0;
                Number lives = now + 1 < Occasions ? Survival(animal, now, at) : 0;
                unmarked += entries[now];
                var caughtNow = unmarked * seen;
                var missed = unmarked * (1 - seen);
                sum += newlyCaught[unit][now] * Log(caughtNow);
                caught += caughtNow;
                neverCaught += missed * (1 - lives);
                unmarked = missed * lives;
            }

            return sum + OfSuperPopulation(unit, at, caught, neverCaught) + recaptures.LogLikelihoodOf(unit, at);
        }

        protected override Likelihood For(Pool other) => new Model(layout, other);

        protected override IEnumerable<Lot> Possible(Random random) =>
            PossibleHistories.FromTheStart(Pool, layout.Capture, random);

        private Number OfSuperPopulation(int unit, Values at, Number caught, Number neverCaught)
        {
            int animal = Pool.MemberOf(unit);
            var population = Array.Find(layout.Populations, each => layout.Groups.IsIn(each.Group, animal))!;
            var unseen = Exp(at.Linear(population.Unseen));
            var size = population.Seen + unseen;
            if (PoissonWeights is not null)
            {
                return (newlyCaught[unit].Sum() * Log(size)) - (PoissonWeights[unit] / population.Seen * size * caught);
            }

            // Where few are caught, N is vast and multiplies every rounding error of this logarithm.
            var logNeverCaught = caught.Value < 0.5 ? LogOfOnePlus(-caught) : Log(Max(neverCaught, LeastChance));
            return LogFalling(size, population.Seen) + (unseen * logNeverCaught);
        }

        /// <summary>The shares that enter. Those present on the first occasion are the remainder.</summary>
        private Number[] Entries(int animal, Values at)
        {
            int?[] rows = new int?[Occasions];
            for (int now = 1; now < rows.Length; now++)
            {
                rows[now] = layout.Entry.Design.Row(animal, now, state: 0);
            }

            return at.Shares(layout.Entry, rows);
        }

        private Number Survival(int animal, int from, Values at) =>
            Pow(at.Of(layout.Survival, animal, from), layout.Intervals[from]);
    }
}
