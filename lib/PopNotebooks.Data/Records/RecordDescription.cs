using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>How the records of a sheet are kept. No more is known here of the analysis that wants them.</summary>
/// <param name="WantedBy">Who reads them, as a message names it.</param>
/// <param name="Expected">What the sheet must hold, in a phrase.</param>
internal sealed record RecordDescription(string WantedBy, string Expected)
{
    /// <summary>The columns that tell the studies apart.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The sheet's own name for each role.</summary>
    public IReadOnlyDictionary<string, string> Roles { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<string> Where { get; init; } = [];

    public bool CountRows { get; init; }

    public bool Sum { get; init; }

    /// <summary>The number of passes that were made, or the column that holds it.</summary>
    public string? Passes { get; init; }

    public IReadOnlyList<string> Visit { get; init; } = [];

    public string? WasMarked { get; init; }

    public string? Tag { get; init; }

    public Period? Period { get; init; }

    /// <summary>Whether a catch may be a weight, and so no whole number.</summary>
    public bool TakesWeights { get; init; }

    /// <summary>Whether it may hold histories with a column of counts for each group, as MARK's files do.</summary>
    public bool HasGroupColumns { get; init; }

    /// <summary>Whether a label can go into a formula, and so need not make a study of its own.</summary>
    public bool TakesCovariates { get; init; }

    /// <summary>The names that formulas use, some of which may be columns.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    public bool IsCovariate(SheetColumn column) => Covariates.Any(name =>
        ColumnNames.Key(name) == ColumnNames.Key(column.Name)
        || ColumnNames.Key(name) == ColumnNames.KeyWithoutUnit(column.Name));
}
