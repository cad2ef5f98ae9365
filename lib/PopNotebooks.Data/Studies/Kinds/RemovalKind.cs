using PopNotebooks.Data.Records;
using PopNotebooks.Removal;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Animals taken out in passes of equal effort: a row for each pass (long), or a column for each (wide).</summary>
internal static class RemovalKind
{
    public static StudyKind Declaration { get; } = new(
        "Removal in passes",
        "a row a pass (catch, and optionally pass), a row a site (pass1, pass2, ...), "
            + "or a row an animal (--count-rows)")
    {
        Columns = [Passes.CatchRole, Passes.PassRole, RowOrder.OccasionRole],
        Records = RecordLayout.Catches(alongside: []),
        Methods =
        [
            new("removal", Fit((catches, options) => MaximumLikelihood.Fit(catches, options.Level, options.Interval))),
            new("zippin", Fit((catches, options) => Zippin.Fit(catches, options.Level, options.Interval))),
            new("carle-strub", Fit((catches, options) =>
                CarleStrub.Fit(catches, level: options.Level, interval: options.Interval))),
            new("burnham", Fit((catches, options) => Burnham.Fit(catches, options.Level, options.Interval))),
            new("seber-2", Fit((catches, options) => Seber.TwoPass(catches, options.Level, options.Interval))),
            new("seber-3", Fit((catches, options) => Seber.ThreePass(catches, options.Level, options.Interval))),
            new("robson-regier", Fit((catches, options) => RobsonRegier.Fit(catches, options.Level, options.Interval))),
            new("schnute", Fit((catches, options) => Schnute.Fit(catches, options.Level, options.Interval))),
            new("generalized-removal", Fit((catches, options) =>
                GeneralizedRemoval.Fit(catches, options.Level, options.Interval))),
        ],
        Intervals = [IntervalKind.Profile, IntervalKind.PlainProfile, IntervalKind.Normal, IntervalKind.StudentT],
        Fields =
        [
            Field.Seen,
            Field.Of("passes"),
            Field.Of("catch_probability", heading: "p", decimals: 2),
            Field.ErrorOf("catch_probability"),
            .. Field.OfFit,
        ],
        Assumptions =
        [
            Assumption.Checked<PopulationResult>("Every pass takes the same share", result =>
                Evidence.OfTest(result.GoodnessOfFit)),
            Assumption.HalfCaught,
            Assumption.Bounded,
            Assumption.Closed,
            Assumption.NoneHidden,
        ],
        Relatives = EffortKind.IfEffortIsEqual,
        Together = ManySiteKind.Instead,
    };

    private static Fitter Fit(Func<double[], AnalysisOptions, Result> fit) =>
        (columns, options) => Read(columns).Then(catches => fit(catches, options));

    private static Reader<double[]> Read(Columns columns)
    {
        var passes = new Passes(columns);
        Effort.NoteUnread(columns);
        return passes.Reader(rows => passes.Catches(rows, (row, column) =>
            columns.CountOrBlank(row, column, cure: "Mend it, or for weights use leslie or delury")));
    }
}
