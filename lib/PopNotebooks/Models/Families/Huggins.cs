using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models;

/// <summary>
/// The size of a closed population whose animals differ in catchability by what can be measured (Huggins 1989).
/// It matches R's mra and VGAM, but for VGAM's errors, which come from the expected information.
/// </summary>
public static class Huggins
{
    private const string Family = "Huggins";

    /// <summary>Fits one model. The formula can use <c>time</c>, <c>behaviour</c> and the study's covariates.</summary>
    /// <param name="study">The histories.</param>
    /// <param name="capture">
    /// What capture depends on. With <c>behaviour</c> it changes after an animal's first capture, and with
    /// <c>caught_last</c> just after any. With <c>heterogeneity</c> there are two hidden classes of animal.
    /// </param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static FittedModel Fit(MarkedAnimals study, string capture = "1", FitOptions? options = null) =>
        Prepare(study, Formula.Parse(capture)).Fit(options);

    /// <summary>
    /// Fits a model for each formula. With none, they are <c>1</c>, <c>time</c> and <c>behaviour</c>.
    /// </summary>
    /// <param name="study">The histories.</param>
    /// <param name="capture">The formulas of capture.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static ModelSet Compare(
        MarkedAnimals study,
        IEnumerable<string>? capture = null,
        FitOptions? options = null) =>
        Candidate.FitAll(
            Candidate.Choices(capture, "1", "time", "behaviour").Select(formula => Prepare(study, formula)),
            options);

    internal static Candidate Prepare(MarkedAnimals study, Formula capture)
    {
        ArgumentNullException.ThrowIfNull(study);
        var subject = new Subject(Family, study.Histories, study.Histories.IsSimulated);
        return new(subject, [("capture", $"{capture}")], binder => Model.Of(study, binder, capture))
        {
            Notes = study.Notes,
        };
    }

    private sealed class Model(Pool pool, ClosedCapture closed)
        : OfClosedSessions(pool, closed, closed.Capture, closed.Share)
    {
        public override double SampleSize => Pool.Histories.Animals.Sum() * Pool.Histories.SampledOccasions().Count();

        public static Model Of(MarkedAnimals study, Binder binder, Formula formula)
        {
            var histories = study.Histories;
            histories.RequireCaptures(Family);
            histories.RequireWholeLives(Family);
            var occasions = new Schedule(study.Members, ClosedCapture.SlotsOf(histories, [study.Occasions]))
            {
                Presence = new(() => histories.Sampling, histories.IsSampled),
            };
            var schedule = ClosedCapture.WithStates(occasions.WithTime()).WithCovariatesOf(study);
            var closed = new ClosedCapture(binder, formula, schedule, [study.Occasions]);
            return new(PoolOf(study, closed.Capture), closed);
        }

        protected override Number LogLikelihoodOf(int unit, Values at) => Captures.LogLikelihoodOf(unit, at);

        protected override Likelihood For(Pool other) => new Model(other, Closed);
    }
}
