using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models;

/// <summary>
/// Survival, capture and movement among sites or states, given each animal's first release (Hestbeck et al. 1991).
/// An animal survives as in the state that it leaves, then moves, and is caught as in the state that it reaches.
/// It matches MARK's published results for Canada geese, and R's marked.
/// </summary>
public static class Multistate
{
    private const string Family = "Multistate";
    private const string EachPair = "state:to - 1";

    private static readonly Parameter Movement =
        new("movement", Link.Logit) { IsShare = true, SpansInterval = true, Start = -1.5 };

    /// <summary>
    /// Fits one model to a study from <see cref="MarkedAnimals.FromStates"/>. A formula can use <c>state</c>, and all
    /// that one of <see cref="CormackJollySeber"/> can.
    /// </summary>
    /// <param name="study">The histories.</param>
    /// <param name="survival">What survival depends on.</param>
    /// <param name="capture">What capture depends on.</param>
    /// <param name="movement">
    /// What the odds of moving from <c>state</c> to <c>to</c>, against staying, depend on. By default each pair
    /// has its own.
    /// </param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public static FittedModel Fit(
        MarkedAnimals study,
        string survival = "1",
        string capture = "1",
        string movement = EachPair,
        FitOptions? options = null) =>
        Prepare(study, Formula.Parse(survival), Formula.Parse(capture), Formula.Parse(movement)).Fit(options);

    /// <summary>
    /// Fits every combination of the formulas. With none at all, survival and capture are each tried as constant and
    /// by state.
    /// </summary>
    /// <param name="study">The histories.</param>
    /// <param name="survival">The formulas of survival.</param>
    /// <param name="capture">The formulas of capture.</param>
    /// <param name="movement">The formulas of movement; each pair of states has its own if left out.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public static ModelSet Compare(
        MarkedAnimals study,
        IEnumerable<string>? survival = null,
        IEnumerable<string>? capture = null,
        IEnumerable<string>? movement = null,
        FitOptions? options = null)
    {
        string[] usual = Candidate.AreAllAbsent(survival, capture, movement) ? ["1", Terms.State] : ["1"];
        var candidates =
            from ofSurvival in Candidate.Choices(survival, usual)
            from ofCapture in Candidate.Choices(capture, usual)
            from ofMovement in Candidate.Choices(movement, EachPair)
            select Prepare(study, ofSurvival, ofCapture, ofMovement);
        return Candidate.FitAll(candidates, options);
    }

    internal static Candidate Prepare(MarkedAnimals study, Formula survival, Formula capture, Formula movement)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new(
            new Subject(Family, study.Histories, study.Histories.IsSimulated),
            [("survival", $"{survival}"), ("capture", $"{capture}"), ("movement", $"{movement}")],
            binder => Model.Of(study, binder, survival, capture, movement))
        {
            Notes = study.NotesOnTiming(survival, capture, movement),
        };
    }

    private sealed record Layout(
        States States, Predictor Survival, Predictor Capture, Predictor Moves, double[] Intervals);

    /// <summary>
    /// A slot of capture is a state and whether it was caught last. One of movement is a pair of states.
    /// </summary>
    private sealed class Model(Layout layout, Pool pool)
        : OfHistories(pool, layout.Survival, layout.Capture, layout.Moves)
    {
        private readonly int states = layout.States.Count;
        private readonly int visible = layout.States.Visible;

        private readonly Spells spells =
            new(pool, pool.Histories.Occasions, layout.States.Visible, lot => SightingsOf(lot, layout.States));

        public override double SampleSize => spells.Releases;

        public static Model Of(MarkedAnimals study, Binder binder, Formula survival, Formula capture, Formula movement)
        {
            study.Histories.RequireCaptures("A multistate model");
            var states = new States(study);
            study.Histories.RequireRecaptures();
            string[] names = states.Names;
            double[] intervals = study.IntervalsBetween(study.Occasions, "occasion");

            var ofSurvival = study.FromRelease(states.Count).WithWords(Terms.State, slot => names[slot.State]);
            var ofCapture = study.AtRecapture(2 * states.Visible)
                .WithWords(Terms.State, slot => names[slot.State % states.Visible])
                .WithCaughtLast(slot => slot.State >= states.Visible);
            var ofMovement = study.FromRelease(states.Count * states.Count)
                .WithWords(Terms.State, slot => names[slot.State / states.Count])
                .WithWords(Terms.To, slot => names[slot.State % states.Count]) with
            {
                IsRemainder = slot => slot.State / states.Count == slot.State % states.Count,
            };
            var layout = new Layout(
                states,
                binder.BindSurvival(survival, ofSurvival, intervals),
                binder.Bind(Parameters.Capture, capture, ofCapture),
                binder.Bind(Movement, movement, ofMovement),
                intervals);
            return new(layout, PoolOf(study, layout.Survival, layout.Capture, layout.Moves));
        }

        /// <summary>Its likelihood can have several peaks.</summary>
        public override IEnumerable<double[]> Starts() => Peak.Around(Start(), others: 2);

        public override IEnumerable<ParameterEstimate> Estimates(Inference inference) =>
            [.. inference.Of(layout.Survival), .. inference.Of(layout.Capture), .. Moves(inference)];

        /// <summary>The last state is death.</summary>
        protected override Number LogLikelihoodOf(int unit, Values at)
        {
            int animal = Pool.MemberOf(unit);
            Number[] FromState(int state, int from)
            {
                var lives = Pow(at.Of(layout.Survival, animal, from, state), layout.Intervals[from]);
                var moves = at.Shares(layout.Moves, RowsOfMoves(animal, from, state));
                return [.. moves.Select(move => lives * move), 1 - lives];
            }

            Number[][] Transitions(int from) =>
                [.. Enumerable.Range(0, states).Select(state => FromState(state, from)), [.. new Number[states], 1]];

            Number Seen(int now, int state, bool wasCaughtLast) => Pool.Histories.IsSampled(animal, now)
                ? at.Of(layout.Capture, animal, now, state + (wasCaughtLast ? visible : 0))
                : 0;

            return spells.LogLikelihood(unit, states + 1, Transitions, Seen);
        }

        protected override Likelihood For(Pool other) => new Model(layout, other);

        /// <summary>
        /// The histories of a model without states, with any state in which animals were seen at each capture.
        /// </summary>
        protected override IEnumerable<Lot> Possible(Random random)
        {
            char AnyState(char mark) => mark == Histories.Caught ? layout.States.Letters[random.Next(visible)] : mark;
            return
                from lot in PossibleHistories.AfterFirstCapture(Pool, layout.Capture, random)
                from _ in Enumerable.Range(0, visible)
                let details = string.Concat(lot.History.Select(AnyState))
                select lot with { Details = details, Animals = random.NextDouble() };
        }

        private static IEnumerable<Sighting> SightingsOf(Lot lot, States states) =>
            from capture in Spells.Captures(lot)
            select capture with { State = states.Letters.IndexOf(lot.Details[capture.Occasion]) };

        private int?[] RowsOfMoves(int animal, int from, int state) =>
            [.. Enumerable.Range(state * states, states).Select(pair => layout.Moves.Design.Row(animal, from, pair))];

        /// <summary>Every move from a state, and staying in it.</summary>
        private IEnumerable<ParameterEstimate> Moves(Inference inference)
        {
            var slots = layout.Moves.Design.Schedule.Slots;
            string[] names = layout.States.Names;
            Place ByPair(Place place, Slot slot) =>
                place.With(Terms.State, names[slot.State / states]).With(Terms.To, names[slot.State % states]);

            foreach (var (place, cell) in new Cases(layout.Moves.Design, ByPair).All())
            {
                var (from, to) = Math.DivRem(slots[cell.Slot].State, states);
                int SlotOf(int other) =>
                    Array.IndexOf(slots, slots[cell.Slot] with { State = (from * states) + other });
                Cell[] rivals = [.. Enumerable.Range(0, states).Select(other => cell with { Slot = SlotOf(other) })];
                yield return inference.At(place, inference.ShareAt(layout.Moves, rivals, to));
            }
        }
    }
}
