using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>A closed population sampled several times, with counts of the marked and no need to tell them apart.</summary>
internal static class ManySampleKind
{
    public static StudyKind Declaration { get; } = new(
        "Many samples",
        "a row a sample (caught, recaptured, and optionally released and occasion), "
            + "a row an animal, histories or a log of tags")
    {
        Columns = [.. SampleReader.Roles, .. HistoryReader.Roles],
        Records = RecordLayout.Samples([.. SampleReader.Roles.Select(role => role.Name)]),
        Methods =
        [
            new("schnabel", Fit(FitSchnabel)) { Takes = [CommonOptions.Uncorrected] },
            new("schumacher", Fit(FitSchumacher)),
        ],
        Intervals = [IntervalKind.Score, IntervalKind.Poisson, IntervalKind.StudentT],
        Fields = [Field.Seen, .. Field.OfFit],
        Assumptions =
        [
            Assumption.Checked<PopulationResult>("Recaptures keep step with the marks at large", result =>
                Evidence.OfTest(result.GoodnessOfFit)),
            Assumption.Checked<ManySamplesResult>("Seven or more were recaptured", result =>
                Evidence.OfRecaptures(result.Recaptured.Sum())),
            Assumption.Closed,
            Assumption.Mixed,
            Assumption.MarksLast,
        ],
    };

    private static Fitter Fit(Func<Samples, AnalysisOptions, Result> fit) =>
        (columns, options) => SampleReader.For(columns).Then(study => fit(study, options));

    private static ManySamplesResult FitSchnabel(Samples study, AnalysisOptions options) =>
        ManySamples.Schnabel(
            study.Caught, study.Recaptured, study.Released, !options.Uncorrected, options.Level, options.Interval);

    private static ManySamplesResult FitSchumacher(Samples study, AnalysisOptions options) =>
        ManySamples.SchumacherEschmeyer(
            study.Caught, study.Recaptured, study.Released, options.Level, options.Interval);
}
