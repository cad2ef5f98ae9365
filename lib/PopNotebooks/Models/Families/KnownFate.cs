using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models;

/// <summary>
/// Survival of animals whose fate is known, as with radio tags. They may enter late, and be lost or found again
/// (Pollock et al. 1989). With <c>time</c> it is Kaplan and Meier's (1958) estimate. It matches R's glm.
/// </summary>
public static class KnownFate
{
    private const string Family = "Known fate";

    // With more intervals than this, most have no death, and a survival for each says little.
    private const int MostIntervalsByTime = 26;

    private static readonly Parameter Overall = new("survival_overall", Link.Logit);

    private static readonly Parameter Curve =
        new("survival_curve", Link.Logit) { Label = "survival since the start", Drawing = Drawing.AsCurve };

    /// <summary>
    /// Fits one model to a study from <see cref="MarkedAnimals.FromFates"/> or <see cref="MarkedAnimals.FromSpans"/>.
    /// </summary>
    /// <param name="study">The fates.</param>
    /// <param name="survival">
    /// What survival depends on. It can use all that it can in <see cref="CormackJollySeber"/>.
    /// </param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public static FittedModel Fit(MarkedAnimals study, string survival = "1", FitOptions? options = null) =>
        Prepare(study, Formula.Parse(survival)).Fit(options);

    /// <summary>
    /// Fits a model for each formula. With none, they are <c>1</c>, the trend <c>Time</c> and, for up to 26
    /// intervals, <c>time</c>.
    /// </summary>
    /// <param name="study">The fates.</param>
    /// <param name="survival">The formulas of survival.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public static ModelSet Compare(
        MarkedAnimals study, IEnumerable<string>? survival = null, FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        string[] usual = (study.Occasions - 1) switch
        {
            1 => ["1"],
            2 => ["1", "time"],
            <= MostIntervalsByTime => ["1", "Time", "time"],
            _ => ["1", "Time"],
        };
        return Candidate.FitAll(Candidate.Choices(survival, usual).Select(formula => Prepare(study, formula)), options);
    }

    internal static Candidate Prepare(MarkedAnimals study, Formula survival)
    {
        ArgumentNullException.ThrowIfNull(study);
        var subject = new Subject(Family, study.Histories, study.Histories.IsSimulated);
        return new(subject, [("survival", $"{survival}")], binder => Model.Of(study, binder, survival))
        {
            Notes = study.NotesOnTiming(survival),
        };
    }

    private sealed class Model(Pool pool, Predictor survival, double[] intervals) : OfHistories(pool, survival)
    {
        private readonly ILookup<int, Lot> lots = pool.Lots.ToLookup(pool.StratumOf);

        public override double SampleSize => Pool.Histories.Captures();

        public override bool IsOfPlainTrials => true;

        public static Model Of(MarkedAnimals study, Binder binder, Formula formula)
        {
            if (!study.Histories.AreFates)
            {
                throw new ArgumentException(
                    "Known fate needs fates, from MarkedAnimals.FromFates or FromSpans, and not captures.");
            }

            double[] intervals = study.IntervalsBetween(study.Occasions, "occasion");
            var survival = binder.BindSurvival(formula, study.WhileFollowed(), intervals);
            return new(PoolOf(study, survival), survival, intervals);
        }

        public override IEnumerable<ParameterEstimate> Estimates(Inference inference)
        {
            ParameterEstimate Alive(Parameter parameter, Course course, int? until)
            {
                var cells = course.Cells.Take(until ?? intervals.Length);
                Target[] logits = [.. cells.Select(cell => inference.TargetAt(survival, cell))];
                Number LogAlive(Values at) =>
                    Sum(logits.Index(), each => intervals[each.Index] * at.ChanceOf(each.Item).LogYes);
                var place = new Place(parameter, course.Levels, until + 1);
                return inference.At(place, Target.OfFewRows(Link.Logit, at => LogitOfLog(LogAlive(at))));
            }

            Course[] courses = [.. new Cases(survival.Design).Courses()];
            var ends = Enumerable.Range(1, intervals.Length);
            return
            [
                .. courses.Select(course => Alive(Overall, course, until: null)),
                .. inference.Of(survival),
                .. courses.SelectMany(_ => ends, (course, until) => Alive(Curve, course, until)),
            ];
        }

        public override IEnumerable<Check> Checks(Inference inference)
        {
            const string NoCourse = "There is no survival curve where what the formula tells apart changes within an "
                + "animal, unless those that start alike stay alike, and one was followed throughout.";
            bool hasCurve = inference.Estimates.Any(each => each.Declared == Curve);
            return [new("curve", Test: null, hasCurve ? null : NoCourse) { IsOfThisFit = true }];
        }

        protected override Number LogLikelihoodOf(int unit, Values at) => Sum(lots[unit], lot =>
        {
            Number log = 0;
            for (int now = lot.First; now <= lot.Last; now++)
            {
                if (lot.IsCaught(now))
                {
                    var logLives = intervals[now] * at.ChanceOf(survival, lot.Member, now).LogYes;
                    log += lot.Details[now] == Fates.Died ? Log(ComplementOfLog(logLives)) : logLives;
                }
            }

            return lot.Animals * log;
        });

        protected override Likelihood For(Pool other) => new Model(other, survival, intervals);

        /// <summary>Each interval through which an animal was followed is a trial of its own.</summary>
        protected override IEnumerable<Lot> Possible(Random random)
        {
            char AnyFate(char mark) => mark == Histories.Caught && random.Next(2) == 0 ? Fates.Died : mark;
            string AnyFates(Lot lot) => string.Concat(lot.History.Select(AnyFate));
            return Pool.Lots.Select(lot => lot with { Details = AnyFates(lot), Animals = random.NextDouble() });
        }
    }
}
