using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models;

/// <summary>Whether animals can be away from the study area for a session and come back.</summary>
public enum Emigration
{
    /// <summary>Every living animal is present.</summary>
    None,

    /// <summary>An animal is away with one chance, wherever it was in the last session (γ″ = γ′).</summary>
    Random,

    /// <summary>Leaving (γ″) and staying away (γ′) have chances of their own.</summary>
    Markov,
}

/// <summary>
/// Pollock's (1982) design of closed sessions with an open population between them, with temporary emigration as in
/// Kendall et al. (1997). Without emigration it matches R's openCR and Rcapture; with it, it rests on simulation.
/// </summary>
public static class RobustDesign
{
    private const string Family = "Robust design";

    private static readonly Parameter Leaving = new("emigration", Link.Logit) { Start = -1.5 };
    private static readonly Parameter StayingAway = new("staying_away", Link.Logit) { Start = -0.5 };

    /// <summary>Fits one model to a study that has been given <see cref="MarkedAnimals.WithSessions"/>.</summary>
    /// <param name="study">The histories, with a digit for each occasion of each session.</param>
    /// <param name="survival">What survival depends on. Both <c>time</c> and <c>session</c> are the interval.</param>
    /// <param name="capture">
    /// What capture depends on: <c>session</c>, <c>time</c> within it, a covariate, or a term of <see cref="Huggins"/>.
    /// </param>
    /// <param name="emigration">The kind of temporary emigration.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static FittedModel Fit(
        MarkedAnimals study,
        string survival = "1",
        string capture = "1",
        Emigration emigration = Emigration.None,
        FitOptions? options = null) =>
        Prepare(study, Formula.Parse(survival), Formula.Parse(capture), emigration).Fit(options);

    /// <summary>
    /// Fits every combination. With no formulas at all, survival and capture are each tried as constant and by
    /// session, with every kind of emigration unless some are named.
    /// </summary>
    /// <param name="study">The histories, with a digit for each occasion of each session.</param>
    /// <param name="survival">The formulas of survival.</param>
    /// <param name="capture">The formulas of capture.</param>
    /// <param name="emigration">The kinds of temporary emigration.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static ModelSet Compare(
        MarkedAnimals study,
        IEnumerable<string>? survival = null,
        IEnumerable<string>? capture = null,
        IEnumerable<Emigration>? emigration = null,
        FitOptions? options = null)
    {
        bool isUsual = Candidate.AreAllAbsent(survival, capture);
        Emigration[] kinds = [.. emigration?.Distinct() ?? []];
        if (kinds.Length == 0)
        {
            kinds = isUsual ? Enum.GetValues<Emigration>() : [Emigration.None];
        }

        var candidates =
            from ofSurvival in Candidate.Choices(survival, isUsual ? ["1", "time"] : ["1"])
            from ofCapture in Candidate.Choices(capture, isUsual ? ["1", "session"] : ["1"])
            from kind in kinds
            select Prepare(study, ofSurvival, ofCapture, kind);
        return Candidate.FitAll(candidates, options);
    }

    internal static Candidate Prepare(MarkedAnimals study, Formula survival, Formula capture, Emigration emigration)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new(
            new Subject(Family, study.Histories, study.Histories.IsSimulated, string.Join(',', study.Sessions)),
            [
                ("survival", $"{survival}"),
                ("capture", $"{capture}"),
                ("emigration", emigration.ToString().ToLowerInvariant()),
            ],
            binder => Model.Of(study, binder, survival, capture, emigration))
        {
            Notes = study.NotesOnTiming(survival),
        };
    }

    /// <summary>With random emigration, <see cref="Leaves"/> is also the chance of staying away.</summary>
    private sealed record Layout(
        Predictor Survival, ClosedCapture Closed, Predictor? Leaves, Predictor? Stays, double[] Intervals)
    {
        public Predictor?[] Predictors => [Survival, Closed.Capture, Closed.Share, Leaves, Stays];
    }

    private sealed class Model : OfClosedSessions
    {
        private readonly Layout layout;
        private readonly Spells spells;

        private Model(Layout layout, Pool pool)
            : base(pool, layout.Closed, layout.Predictors)
        {
            this.layout = layout;
            spells = new(pool, Captures.Sessions, visibleStates: 1, lot =>
                Captures.SessionsOf(lot).Select(session => new Sighting(session)));
        }

        public override double SampleSize => Pool.Histories.Captures();

        public static Model Of(MarkedAnimals study, Binder binder, Formula survival, Formula capture, Emigration kind)
        {
            var sessions = new SessionSchedules(study);
            var layout = new Layout(
                binder.BindSurvival(survival, sessions.Between(), sessions.Intervals),
                new ClosedCapture(binder, capture, sessions.Within(), study.Sessions),
                kind == Emigration.None ? null : binder.Constant(Leaving),
                kind == Emigration.Markov ? binder.Constant(StayingAway) : null,
                sessions.Intervals);
            return new(layout, PoolOf(study, layout.Survival, layout.Closed.Capture));
        }

        /// <summary>Between sessions the states are present, away and dead.</summary>
        protected override Number LogLikelihoodOf(int unit, Values at)
        {
            Number leaves = layout.Leaves is null ? 0 : at.Of(layout.Leaves);
            Number stays = layout.Stays is null ? leaves : at.Of(layout.Stays);
            Number[][] Transitions(int from)
            {
                var lives = Pow(at.Of(layout.Survival, Pool.MemberOf(unit), from), layout.Intervals[from]);
                return
                [
                    [lives * (1 - leaves), lives * leaves, 1 - lives],
                    [lives * (1 - stays), lives * stays, 1 - lives],
                    [0, 0, 1],
                ];
            }

            var caughtAtAll = new Number?[Captures.Sessions];
            Number Seen(int session, int state, bool wasCaughtLast) =>
                caughtAtAll[session] ??= ComplementOfLog(Captures.LogMissed(unit, session, at));

            return Captures.LogLikelihoodOf(unit, at) + spells.LogLikelihood(unit, states: 3, Transitions, Seen);
        }

        protected override Likelihood For(Pool other) => new Model(layout, other);
    }
}
