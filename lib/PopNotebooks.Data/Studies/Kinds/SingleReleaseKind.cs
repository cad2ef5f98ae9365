using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>One release of marked animals, and two censuses after it.</summary>
internal static class SingleReleaseKind
{
    private static readonly ColumnRole[] Roles =
    [
        new("released", "The marked animals released"),
        new("marked_1", "The marked animals of the first census"),
        new("wild_1", "The wild animals of the first census"),
        new("marked_2", "The marked animals of the second census"),
        new("wild_2", "The wild animals of the second census"),
    ];

    public static StudyKind Declaration { get; } = new(
        "A single release",
        "a row a release (released, marked_1, wild_1, marked_2, wild_2)")
    {
        Columns = Roles,
        Records = RecordLayout.Sums([.. Roles.Select(role => role.Name)]),
        Methods = [new("single-release", Fit)],
        Intervals = [IntervalKind.FiniteProfile, IntervalKind.Profile, IntervalKind.PlainProfile, IntervalKind.Normal],
        Fields = [Field.Seen, Field.Of("staying", heading: "Staying"), Field.ErrorOf("staying")],
        Assumptions =
        [
            Assumption.Checked<SingleReleaseResult>("Each census had seven or more recaptures", result =>
                Evidence.OfRecaptures(result.Marked.Min())),
            Assumption.Checked<SingleReleaseResult>("The staying share is at most 1", result =>
                result.Staying.Value is { } share ? new(Digits.Brief(share), share > 1) : null),
            new("The wild population, and the share that survives and stays, are the same at both censuses."),
            Assumption.Mixed,
            Assumption.MarksLast,
        ],
    };

    private static Reader<Result> Fit(Columns columns, AnalysisOptions options)
    {
        var found = Array.ConvertAll(Roles, role => columns.Required(role.Name));
        Result FitRow(Row[] rows)
        {
            double[] counts = Array.ConvertAll(found, column => columns.Count(rows[0], column));
            return SingleRelease.Fit(
                counts[0], counts[1], counts[2], counts[3], counts[4], options.Level, options.Interval);
        }

        return new(FitRow, RowIsStudy: true);
    }
}
