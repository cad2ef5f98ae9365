using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>One marking, and one sample in which the marks are counted.</summary>
internal static class TwoSampleKind
{
    private delegate TwoSampleResult Estimator(
        double marked, double caught, double recaptured, double level, IntervalKind? interval);

    public static StudyKind Declaration { get; } = new(
        "Two samples",
        "a row a study (marked, caught, recaptured), a row an animal, or histories or a log of tags with two occasions")
    {
        Columns =
        [
            new("marked", "The animals marked and released"),
            new("caught", "The animals caught"),
            new("recaptured", "The marked ones among those caught"),
            .. HistoryReader.Roles,
        ],
        Records = RecordLayout.Samples("marked", "caught", "recaptured"),
        Methods =
        [
            new("petersen", Fit(TwoSample.Petersen)),
            new("chapman", Fit(TwoSample.Chapman)),
            new("ricker", Fit(TwoSample.Ricker)),
            new("bailey", Fit(TwoSample.Bailey)),
        ],
        Intervals = [IntervalKind.Hypergeometric, IntervalKind.Binomial, IntervalKind.Poisson, IntervalKind.Normal],
        Fields = [Field.Seen],
        Assumptions =
        [
            Assumption.Checked<TwoSampleResult>("Seven or more were recaptured", result =>
                Evidence.OfRecaptures(result.Recaptured)),
            Assumption.Bounded,
            Assumption.Closed,
            Assumption.Mixed,
            Assumption.MarksLast,
        ],
    };

    private static Fitter Fit(Estimator estimator) => (columns, options) =>
        Read(columns).Then<Result>(study =>
            estimator(study.Marked, study.Caught, study.Recaptured, options.Level, options.Interval));

    private static Reader<TwoSamples> Read(Columns columns)
    {
        SampleColumns.TakeOtherNames(columns);
        if (SampleColumns.AreAbsent(columns))
        {
            var histories = HistoryReader.For(columns, Limits.Occasions, ifAbsent: "marked");
            return histories.Then(Samples.Of).Then(FromSamples);
        }

        if (!columns.Has("marked") && columns.Has("occasion"))
        {
            return SampleReader.For(columns).Then(FromSamples);
        }

        var marked = columns.Required("marked");
        var caught = columns.Required("caught");
        var recaptured = columns.Required("recaptured");
        TwoSamples ReadRow(Row row) =>
            new(columns.Count(row, marked), columns.Count(row, caught), columns.Count(row, recaptured));
        return new(rows => ReadRow(rows[0]), RowIsStudy: true);
    }

    private static TwoSamples FromSamples(Samples samples)
    {
        if (samples.Caught.Length != 2)
        {
            throw new ArgumentException(
                $"This method takes two occasions, but the study has {samples.Caught.Length}. "
                + "Use schnabel or closed, or keep two with --where");
        }

        double[] released = samples.Released ?? samples.Caught;
        return new(Marked: released[0], samples.Caught[1], samples.Recaptured[1]);
    }

    private sealed record TwoSamples(double Marked, double Caught, double Recaptured);
}
