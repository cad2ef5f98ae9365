using PopNotebooks.Data.Records;
using PopNotebooks.Removal;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Catches whose size per unit of effort falls as the population is fished down.</summary>
internal static class EffortKind
{
    private static readonly IntervalKind[] LineIntervals =
        [IntervalKind.Fieller, IntervalKind.StudentT, IntervalKind.Normal];

    private static readonly StudyOption Ricker = StudyOption.Switch(
        "ricker",
        "Use Ricker's modification.",
        options => options.Ricker,
        (options, isOn) => options with { Ricker = isOn },
        whenOn: "after Ricker",
        whenOff: "plain");

    public static StudyKind Declaration { get; } = new(
        "Catch and effort",
        "a row a catch (catch, and optionally effort and pass)")
    {
        Columns =
        [
            Passes.CatchRole,
            new("effort", "The effort that each catch took"),
            Passes.PassRole,
            RowOrder.OccasionRole,
        ],
        Records = RecordLayout.Catches(alongside: ["effort"]),
        TakesWeights = true,
        Methods =
        [
            new("leslie", Fit(FitLeslie)) { Takes = [Ricker] },
            new("delury", Fit(FitDeLury))
            {
                Takes = [Ricker],
                Intervals = [IntervalKind.FiellerAndSlope, .. LineIntervals],
            },
            new("weighted-leslie", Fit(FitWeighted)),
        ],
        Intervals = LineIntervals,
        Fields =
        [
            Field.Seen,
            Field.Of("catchability", heading: "q"),
            Field.ErrorOf("catchability"),
            Field.Of("r_squared", heading: "r²", decimals: 2),
            Field.PValueOf("slope", heading: "Slope P"),
        ],
        Assumptions =
        [
            Assumption.Checked<DepletionResult>("The line falls", Slope),
            Assumption.HalfCaught,
            Assumption.Bounded,
            new("A unit of effort takes the same share throughout. A curve in the chart says otherwise."),
            Assumption.Closed,
            Assumption.NoneHidden,
        ],
    };

    /// <summary>These methods can stand beside those of equal effort, unless the sheet says that the effort was not.</summary>
    public static StudyKind[] IfEffortIsEqual(FieldSheet sheet) =>
        sheet.Columns.Any(name => name.Contains("effort", StringComparison.OrdinalIgnoreCase)) ? [] : [Declaration];

    private static Fitter Fit(Func<CatchesWithEffort, AnalysisOptions, Result> fit) =>
        (columns, options) => Read(columns).Then(study => fit(study, options));

    private static DepletionResult FitLeslie(CatchesWithEffort study, AnalysisOptions options) =>
        Leslie.Fit(study.Catches, study.Effort, options.Ricker, options.Level, options.Interval);

    private static DepletionResult FitDeLury(CatchesWithEffort study, AnalysisOptions options) =>
        DeLury.Fit(study.Catches, study.Effort, options.Ricker, options.Level, options.Interval);

    private static DepletionResult FitWeighted(CatchesWithEffort study, AnalysisOptions options) =>
        WeightedLeslie.Fit(study.Catches, study.Effort, null, options.Level, options.Interval);

    private static Evidence? Slope(DepletionResult result)
    {
        var test = result.Line?.SlopeTest;
        return test?.Statistic is null ? null : new(test.ToString(), IsWorrying: !result.FallsSignificantly);
    }

    private static Reader<CatchesWithEffort> Read(Columns columns)
    {
        var passes = new Passes(columns);
        var effort = columns.Assuming(passes.Alongside("effort"), "effort", Effort.TakenAsEqual);
        return passes.Reader(rows =>
        {
            double[] catches = passes.Catches(rows, (row, column) => columns.AmountOrBlank(row, column));
            double[]? efforts = effort is null ? null : passes.Values(rows, effort, catches.Length, columns.Positive);
            return new CatchesWithEffort(catches, efforts);
        });
    }

    private sealed record CatchesWithEffort(double[] Catches, double[]? Effort);
}
