using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>An animal's captures so far in a closed session.</summary>
internal enum Past
{
    Unmarked,
    Marked,
    CaughtLast,
}

/// <summary>
/// Capture within closed sessions. It can depend on an animal's captures so far in the session, and on which of two
/// hidden classes it belongs to (Pledger 2000).
/// </summary>
internal sealed class ClosedCapture
{
    private const int Pasts = 3;

    private static readonly Parameter Recapture = new("recapture", Link.Logit) { Otherwise = Parameters.Capture };
    private static readonly Parameter ClassShare = new("class_share", Link.Logit) { Label = "share in class 1" };

    // The shift of each class's logit, and the share in the first: both common, a few bold, a few shy, most unseen.
    private static readonly (double[] Shifts, double Share)[] Guesses =
        [([-0.6, 0.9], 0.6), ([-0.25, 2.25], 0.9), ([-2, 0.5], 0.2), ([-5, 0.3], 0.95)];

    /// <summary>The schedule must have the slots of <see cref="SlotsOf"/>.</summary>
    public ClosedCapture(Binder binder, Formula formula, Schedule schedule, int[] sessions)
    {
        Starts = StartsOf(sessions);
        Capture = binder.Bind(Parameters.Capture, formula, schedule, Parameters.StartOfCapture(sessions.Max()));
        Share = Capture.Design.Uses(Terms.Heterogeneity) ? binder.Constant(ClassShare) : null;
    }

    public Predictor Capture { get; }

    /// <summary>The share of the animals in the first class; null where there is only one.</summary>
    public Predictor? Share { get; }

    /// <summary>The first occasion of each session, and last the number of occasions.</summary>
    public int[] Starts { get; }

    public static int[] StartsOf(int[] sessions) =>
        [.. Enumerable.Range(0, sessions.Length + 1).Select(count => sessions.Take(count).Sum())];

    public static int SessionAt(int occasion, int[] starts) => Array.FindLastIndex(starts, start => start <= occasion);

    public static int StateOf(Past past, int hiddenClass) => (hiddenClass * Pasts) + (int)past;

    /// <summary>Every state on every sampled occasion, but that no animal is marked when a session begins.</summary>
    public static Slot[] SlotsOf(Histories histories, int[] sessions)
    {
        int[] starts = StartsOf(sessions);
        var bySession = histories.SampledOccasions().GroupBy(now => SessionAt(now, starts));
        return
        [
            .. from state in Enumerable.Range(0, 2 * Pasts)
               from session in bySession
               from now in session.Skip(state % Pasts == (int)Past.Unmarked ? 0 : 1)
               select new Slot(now, state) { Occasion = sessions.Length > 1 ? session.Key + 1 : now + 1 },
        ];
    }

    public static Schedule WithStates(Schedule schedule)
    {
        static double IsMarked(Slot slot) => PastOf(slot) == Past.Unmarked ? 0 : 1;
        static Place AsRecapture(Place place, Slot slot) =>
            IsMarked(slot) > 0 ? place with { Parameter = Recapture } : place;
        return (schedule with { Twin = (Recapture, Terms.Behaviour, "1") })
            .WithNumber(Terms.Behaviour, IsMarked, AsRecapture)
            .WithNumber("behavior", IsMarked, AsRecapture)
            .WithCaughtLast(slot => PastOf(slot) == Past.CaughtLast)
            .WithLevels(Terms.Heterogeneity, slot => ClassOf(slot) + 1).UnlessColumn();
    }

    /// <summary>Averages a chance over the hidden classes, given its log in each.</summary>
    public Number LogOfAverage(Values at, Func<int, Number> logInClass)
    {
        if (Share is null)
        {
            return logInClass(0);
        }

        var first = at.ChanceOf(Share, row: 0);
        return LogOfSum(first.LogYes + logInClass(0), first.LogNo + logInClass(1));
    }

    /// <summary>Equal classes are a saddle, and mixtures can have several peaks, so the classes start apart.</summary>
    public IEnumerable<double[]> StartsFrom(double[] start)
    {
        double[] linear = Capture.LinearAt(start);
        double[] Apart((double[] Shifts, double Share) guess) =>
            With(start, row => linear[row] + guess.Shifts[ClassAt(row)], Logistic.Logit(guess.Share));
        return Share is null ? [start] : Guesses.Select(Apart);
    }

    /// <summary>
    /// How much likelier capture is in the first class than in the second, on average, which must not be above zero.
    /// It is null where there are no classes, or fixed values say which is which.
    /// </summary>
    public Target? DisorderIn(Likelihood likelihood)
    {
        if (Share is null || Share.Width == 0 || IsHeldByClass())
        {
            return null;
        }

        int[] rows = [.. Enumerable.Range(0, Capture.Design.Rows).Where(row => ClassAt(row) == 0)];
        return likelihood.SumOf(rows, (row, at) =>
            (at.ChanceOf(Capture, row).Yes - at.ChanceOf(Capture, RowInOtherClass(row)).Yes) / rows.Length);
    }

    /// <summary>The same fit, with each class in the other's place.</summary>
    public double[] Swapped(double[] coefficients)
    {
        double[] linear = Capture.LinearAt(coefficients);
        return With(coefficients, row => linear[RowInOtherClass(row)], -Share!.LinearAt(coefficients)[0]);
    }

    private static Past PastOf(Slot slot) => (Past)(slot.State % Pasts);

    private static int ClassOf(Slot slot) => slot.State / Pasts;

    private bool IsHeldByClass()
    {
        var held = Capture.Design.Held;
        return held.Any(each => held.GetValueOrDefault(RowInOtherClass(each.Key), double.NaN) != each.Value);
    }

    private int ClassAt(int row) => ClassOf(Capture.Design.Schedule.Slots[Capture.Design.CellOf(row).Slot]);

    private int RowInOtherClass(int row)
    {
        var cell = Capture.Design.CellOf(row);
        var slot = Capture.Design.Schedule.Slots[cell.Slot];
        return Capture.Design.Row(cell.Member, slot.Step, StateOf(PastOf(slot), 1 - ClassOf(slot)));
    }

    private double[] With(double[] coefficients, Func<int, double> logitOfCapture, double logitOfShare)
    {
        double[] changed = [.. coefficients];
        Capture.CoefficientsFor(logitOfCapture).CopyTo(changed, Capture.FirstCoefficient);
        Share?.CoefficientsFor(_ => logitOfShare).CopyTo(changed, Share.FirstCoefficient);
        return changed;
    }
}
