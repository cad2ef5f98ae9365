using PopNotebooks.Data.Records;

namespace PopNotebooks.Data.Studies;

/// <summary>The ways in which the records of a kind of study are kept, and the options that describe them.</summary>
/// <param name="Options">Its options, beside <c>--where</c>.</param>
/// <param name="Tidy">Makes the tidy table; null where the rows are tidy as they are.</param>
internal sealed record RecordLayout(StudyOption[] Options, Func<RecordSource, TidyTable?> Tidy)
{
    /// <summary>Rows that can only be filtered.</summary>
    public static RecordLayout Plain { get; } = new([], _ => null);

    /// <summary>Capture histories, or a log with a row for each capture of a tag.</summary>
    public static RecordLayout Histories { get; } =
        new([RecordOptions.Tag, .. RecordOptions.OfOccasions], source => TagLog.Tidy(source, canCountRows: false))
        {
            HasGroupColumns = true,
        };

    /// <summary>The same, with the site or state of each capture.</summary>
    public static RecordLayout States { get; } =
        Histories with { Tidy = source => TagLog.Tidy(source, canCountRows: false, hasStates: true) };

    /// <summary>MARK's pairs, or a row for each animal with its start, end and fate.</summary>
    public static RecordLayout Fates { get; } =
        new([RecordOptions.OfPeriod], FateRecords.Tidy) { HasGroupColumns = true };

    /// <summary>Whether it may hold histories with a column of counts for each group, as MARK's files do.</summary>
    public bool HasGroupColumns { get; private init; }

    /// <summary>Catches by pass: a row for each animal, or for each size class of a pass.</summary>
    /// <param name="alongside">The roles that each pass has beside its catch, such as effort.</param>
    /// <param name="siteRole">The role that tells the sites of one study apart. Their covariates are then carried over.</param>
    public static RecordLayout Catches(string[] alongside, string? siteRole = null) => new(
        [RecordOptions.CountRows, RecordOptions.Sum, .. RecordOptions.OfOccasions],
        source => CatchRecords.Tidy(source, alongside, siteRole));

    /// <summary>Counts of the marked and the unmarked, or any records that hold them: a row for each animal, histories or a log.</summary>
    /// <param name="counts">The roles that <c>--sum</c> adds up.</param>
    public static RecordLayout Samples(params string[] counts) => Histories with
    {
        Options = [RecordOptions.CountRows, RecordOptions.WasMarked, RecordOptions.Sum, .. Histories.Options],
        Tidy = source => TagLog.Tidy(source, canCountRows: true) ?? SampleRecords.Tidy(source, counts),
    };

    /// <summary>A row of counts for each study, which may be split over several rows.</summary>
    public static RecordLayout Sums(params string[] counts) =>
        new([RecordOptions.Sum], source => SampleRecords.Tidy(source, counts));
}
