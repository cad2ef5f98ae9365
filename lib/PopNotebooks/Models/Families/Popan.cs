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
public static class Popan
{
    private const string Family = "POPAN";

    private const string NoTotal =
        "Where each occasion has its own capture, nothing says how many were missed on the first, so there is no "
        + "super-population. These avoid that: capture(time_tied), which takes the first and last to be as their "
        + "neighbours; capture(1); the trend capture(Time); or capture by a covariate of the occasions, such as effort.";

    private const int MostGroups = 100;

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
        var groups = Grouping.Of(study.Members, [.. survivals, .. captures, .. entries], FitOptions.FixedValuesOf(options));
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
                Layout.Of(study, binder, groups, (survival, capture, entry)),
                Pool.Of(study.Histories, groups.Classes)))
        {
            Notes = study.NotesOnTiming(survival, capture, entry),
        };
    }

    /// <summary>
    /// A group, with its animals caught, those lost on each occasion, and the log of those never caught.
    /// </summary>
    private sealed record Population(Group Group, double Seen, double[] Lost, Predictor Unseen);

    /// <summary>One group, or all of them together.</summary>
    private sealed record Whole(IReadOnlyDictionary<string, string> Levels, Population[] Parts);

    private sealed record Layout(
        Grouping Groups,
        Population[] Populations,
        Predictor Survival,
        Predictor Capture,
        Predictor Entry,
        double[] Intervals)
    {
        public static Layout Of(
            MarkedAnimals study, Binder binder, Grouping groups, (Formula Survival, Formula Capture, Formula Entry) formulas)
        {
            RequireWholeGroups(study.Histories, groups);
            double[] intervals = study.IntervalsBetween(study.Occasions, "occasion");
            Schedule On(IEnumerable<int> occasions, int states = 1) => study.OnOccasions(occasions, states).WithElapsed(intervals);
            Predictor Bound(Parameter parameter, Formula formula, Schedule schedule, double? start = null) =>
                RequireGroupsOnly(binder.Bind(parameter, formula, schedule, start));

            var releases = Enumerable.Range(0, study.Occasions - 1);
            return new(
                groups,
                Array.ConvertAll(groups.Groups, group => PopulationOf(study.Histories, groups, group)),
                Bound(Parameters.Survival, formulas.Survival, On(releases), Parameters.StartOfSurvival(intervals)),
                Bound(Parameters.Capture, formulas.Capture, OfCapture(study).WithElapsed(intervals)),
                Bound(Popan.Entry, formulas.Entry, On(releases.Select(release => release + 1))),
                intervals);
        }

        /// <summary>No animal was caught on the occasion before the first.</summary>
        private static Schedule OfCapture(MarkedAnimals study)
        {
            int[] sampled = [.. study.Histories.SampledOccasions()];
            var slots = Schedule.Of(study.Members, sampled, Recaptures.CaptureStates).Slots;
            var schedule = new Schedule(study.Members, [.. slots.Where(slot => slot is not { Step: 0, State: 1 })]);
            int Tied(Slot slot) => 1 + Math.Max(sampled[1], Math.Min(slot.Step, sampled[^2]));
            return Recaptures.WithStates(schedule.WithTime().WithCovariatesOf(study))
                .WithLevels(Terms.TiedTime, Tied, Schedule.ByOccasion).UnlessColumn();
        }

        private static Population PopulationOf(Histories histories, Grouping groups, Group group)
        {
            double seen = 0;
            double[] lost = new double[histories.Occasions];
            foreach (int row in Enumerable.Range(0, histories.Count).Where(row => groups.IsIn(group, row)))
            {
                seen += histories.Animals[row];
                lost[histories.Last(row)] += histories.IsLost[row] ? histories.Animals[row] : 0;
            }

            return new(group, seen, lost, new Binder().Constant(SuperPopulation, Math.Log(seen / 3)));
        }

        private static void RequireWholeGroups(Histories histories, Grouping groups)
        {
            histories.RequireCaptures(Family);
            histories.RequireWholeLives(Family);
            histories.RequireRecaptures();
            if (groups.Groups.Length > MostGroups)
            {
                throw new ArgumentException(
                    $"POPAN takes up to {MostGroups} groups, but the formulas make {groups.Groups.Length}.");
            }

            if (groups.Classes.Cross(histories.Sampling).Count > groups.Classes.Count)
            {
                throw new ArgumentException(
                    "In POPAN an occasion that was not sampled must have a dot in every history of a group.");
            }
        }

        private static Predictor RequireGroupsOnly(Predictor predictor)
        {
            var design = predictor.Design;
            static bool IsMeasured(Regressor each) => !each.Source.IsOfSlots && !(each.IsFactor && each.Source.IsOfMembers);
            if (Array.Find(design.Regressors, IsMeasured) is { } measured)
            {
                string cure = measured.Source.IsOfMembers ? $" If its values are groups, write factor({measured.Operands[0].Covariate.Name})." : "";
                throw new ArgumentException(
                    $"POPAN cannot use {measured.Variable}, which is not known for the animals never caught.{cure}");
            }

            return design.Listed.Any(source => source.IsOfBoth)
                ? throw new ArgumentException("POPAN cannot fix a value by a covariate that changes within an animal.")
                : predictor;
        }
    }

    private sealed class Model : OfHistories
    {
        private readonly Layout layout;
        private readonly IRecaptures recaptures;
        private readonly double[][] newlyCaught;
        private readonly double constant;

        public Model(Layout layout, Pool pool)
            : base(pool, [layout.Survival, layout.Capture, layout.Entry, .. layout.Populations.Select(each => each.Unseen)])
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

        public override IEnumerable<ParameterEstimate> Estimates(Inference inference)
        {
            var all = layout.Populations;
            var groups = all.Where(_ => all.Length > 1).Select(each => new Whole(each.Group.Levels, [each]));
            Whole[] wholes = [new(Place.Everyone, all), .. groups];
            var occasions = Enumerable.Range(0, Occasions);

            ParameterEstimate Ever(Whole whole) => inference.At(
                new Place(SuperPopulation, whole.Levels, null),
                TargetOf(Link.Log, at => Log(Sum(whole.Parts, part => Exp(at.Linear(part.Unseen))))) with
                {
                    Seen = whole.Parts.Sum(part => part.Seen),
                });

            ParameterEstimate Present(Whole whole, int now) => inference.At(
                new Place(Parameters.Abundance, whole.Levels, now + 1),
                TargetOf(Link.Log, at => Log(Abundances(whole, at, now)[now])));

            ParameterEstimate Entering(Group group, int now) => inference.At(
                new Place(Entry, group.Levels, now + 1),
                TargetOf(Link.Logit, at => LogitOfShare(Entries(group.Member, at), now)) with { Profiling = Profiling.Always });

            ParameterEstimate Growing(Whole whole, int from) => inference.At(
                new Place(Growth, whole.Levels, from + 1),
                TargetOf(Link.Log, at =>
                {
                    var present = Abundances(whole, at, from + 1);
                    return (Log(present[from + 1]) - Log(present[from])) / layout.Intervals[from];
                }));

            return
            [
                .. wholes.Select(Ever),
                .. wholes.SelectMany(_ => occasions, Present),
                .. inference.Of(layout.Survival),
                .. inference.Of(layout.Capture),
                .. Grouping.Of(layout.Entry.Design).Groups.SelectMany(_ => occasions, Entering),
                .. wholes.SelectMany(_ => occasions.SkipLast(1), Growing),
            ];
        }

        public override IEnumerable<Check> Checks(Inference inference)
        {
            if (!layout.Capture.Design.Uses(Terms.CaughtLast))
            {
                yield return Catchability.BetweenCaptures(Pool, layout.Groups.Classes);
            }

            if (inference.Estimates.Any(each => each.Declared == SuperPopulation && each.Standing == Standing.Confounded))
            {
                var tied = new Cure("a first occasion like the second", "capture", Terms.TiedTime) { Instead = Schedule.Time };
                yield return new("total", Test: null, NoTotal) { Cure = tied };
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
            var population = Array.Find(layout.Populations, each => layout.Groups.IsIn(each.Group, Pool.MemberOf(unit)))!;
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

        /// <summary>On each occasion: those not lost on the last who survived, and those who have entered since.</summary>
        private Number[] Abundances(Whole whole, Values at, int until)
        {
            var totals = new Number[until + 1];
            foreach (var population in whole.Parts)
            {
                int animal = population.Group.Member;
                var size = population.Seen + Exp(at.Linear(population.Unseen));
                var entries = Entries(animal, at);
                Number survivors = 0;
                for (int now = 0; now <= until; now++)
                {
                    var present = survivors + (size * entries[now]);
                    totals[now] += present;
                    survivors = now < until ? Max(present - population.Lost[now], 0) * Survival(animal, now, at) : 0;
                }
            }

            return totals;
        }
    }
}
