using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models;

/// <summary>
/// Apparent survival (φ) and capture (p) of marked animals in an open population, given their first release
/// (Lebreton et al. 1992). It matches MARK's published results for the dipper, and R's marked and mra.
/// </summary>
public static class CormackJollySeber
{
    private const string Family = "Cormack-Jolly-Seber";

    private static readonly Parameter LastProduct = new("survival_times_capture", Link.Logit)
    {
        Label = "survival × capture",
        SpansInterval = true,
        Drawing = Drawing.Never,
    };

    /// <summary>
    /// Fits one model. A formula can use the study's covariates, <c>time</c>, the trends <c>Time</c> and
    /// <c>elapsed</c>, and the ages <c>newly_marked</c> and <c>since_marking</c>.
    /// </summary>
    /// <param name="study">The histories, or an m-array.</param>
    /// <param name="survival">What survival depends on.</param>
    /// <param name="capture">What capture depends on. It can also use <c>caught_last</c>.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static FittedModel Fit(
        MarkedAnimals study,
        string survival = "1",
        string capture = "1",
        FitOptions? options = null) => Prepare(study, Formula.Parse(survival), Formula.Parse(capture)).Fit(options);

    /// <summary>
    /// Fits every combination of the formulas, and tests the fit within the groups that they use.
    /// With no formulas at all, each parameter is tried as constant and as changing with time.
    /// </summary>
    /// <param name="study">The histories, or an m-array.</param>
    /// <param name="survival">The formulas of survival.</param>
    /// <param name="capture">The formulas of capture.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static ModelSet Compare(
        MarkedAnimals study,
        IEnumerable<string>? survival = null,
        IEnumerable<string>? capture = null,
        FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        string[] usual = Candidate.AreAllAbsent(survival, capture) ? ["1", "time"] : ["1"];
        Formula[] survivals = Candidate.Choices(survival, usual);
        Formula[] captures = Candidate.Choices(capture, usual);
        Grouping Groups() =>
            Grouping.Of(study.Members, [.. survivals, .. captures], FitOptions.FixedValuesOf(options));
        return Candidate.FitAll(
            survivals.SelectMany(_ => captures, (ofSurvival, ofCapture) => Prepare(study, ofSurvival, ofCapture)),
            options,
            fits => Recaptures.TestFit(study, Groups(), fits));
    }

    /// <summary>Tests the model in which survival and capture change with time, and estimates ĉ.</summary>
    /// <param name="study">The histories, or an m-array.</param>
    /// <param name="groups">Covariates, such as sex, within whose levels it is tested.</param>
    public static GoodnessOfFit TestFit(MarkedAnimals study, params string[] groups)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new(study, new Grouping(study.Members.Count, groups.Select(study.Members.Complete)));
    }

    internal static Candidate Prepare(MarkedAnimals study, Formula survival, Formula capture)
    {
        ArgumentNullException.ThrowIfNull(study);
        var subject = new Subject(Family, study.Histories, study.Histories.IsSimulated);
        return new(subject, [("survival", $"{survival}"), ("capture", $"{capture}")], binder =>
            Model.Of(study, binder, survival, capture))
        {
            Notes = study.NotesOnTiming(survival, capture),
        };
    }

    private sealed class Model(Pool pool, Predictor survival, Predictor capture, double[] intervals)
        : OfHistories(pool, survival, capture)
    {
        private readonly IRecaptures recaptures = Recaptures.Of(pool, survival, capture, intervals);

        public override double SampleSize => recaptures.Releases;

        public static Model Of(MarkedAnimals study, Binder binder, Formula ofSurvival, Formula ofCapture)
        {
            study.Histories.RequireCaptures(Family);
            double[] intervals = study.IntervalsBetween(study.Occasions, "occasion");
            var releases = study.FromRelease();
            var returns = Recaptures.WithStates(study.AtRecapture(Recaptures.CaptureStates));
            study.Histories.RequireRecaptures();

            var survival = binder.BindSurvival(ofSurvival, releases, intervals);
            var capture = binder.Bind(Parameters.Capture, ofCapture, returns);
            return new(PoolOf(study, survival, capture), survival, capture, intervals);
        }

        public override IEnumerable<ParameterEstimate> Estimates(Inference inference)
        {
            ParameterEstimate[] both = [.. base.Estimates(inference)];
            bool isLastConfounded = Array.Exists(both, each => each.Standing == Standing.Confounded);
            return isLastConfounded ? both.Concat(LastProducts(inference)) : both;
        }

        protected override Number LogLikelihoodOfAll(Values at) => recaptures.LogLikelihoodOfAll(at);

        protected override Number LogLikelihoodOf(int unit, Values at) => recaptures.LogLikelihoodOf(unit, at);

        protected override Likelihood For(Pool other) => new Model(other, survival, capture, intervals);

        protected override IEnumerable<Lot> Possible(Random random) =>
            PossibleHistories.AfterFirstCapture(Pool, capture, random);

        /// <summary>Where the last survival and capture are confounded, their product can still be estimated.</summary>
        private IEnumerable<ParameterEstimate> LastProducts(Inference inference)
        {
            int lastRelease = intervals.Length - 1;
            int lastReturn = Array.IndexOf(capture.Design.Schedule.Slots, new Slot(intervals.Length));
            if (lastReturn < 0 || capture.Design.Uses(Terms.CaughtLast))
            {
                yield break;
            }

            var ofSurvival = new Cases(survival.Design);
            var ofCapture = new Cases(capture.Design);
            var kinds =
                from member in Cases.MembersOf(ofSurvival, ofCapture)
                let release = new Cell(member, lastRelease)
                let sighting = new Cell(member, lastReturn)
                where ofSurvival.HasValueAt(release) && ofCapture.HasValueAt(sighting)
                let ofRelease = ofSurvival.PlaceOf(release).Group
                let levels = ofRelease.UnionBy(ofCapture.PlaceOf(sighting).Group, each => each.Key)
                select (Place: new Place(LastProduct, levels.ToDictionary(), intervals.Length), release, sighting);
            foreach (var (place, release, sighting) in kinds.DistinctBy(kind => kind.Place.Key))
            {
                var lives = inference.TargetAt(survival, release);
                var seen = inference.TargetAt(capture, sighting);
                var product = inference.At(place, Target.OfFewRows(Link.Logit, at =>
                    LogitOfLog((intervals[^1] * at.ChanceOf(lives).LogYes) + at.ChanceOf(seen).LogYes)));
                if (inference.Read(lives).Standing == Standing.Confounded && product.Standing != Standing.Confounded)
                {
                    yield return product;
                }
            }
        }
    }
}
