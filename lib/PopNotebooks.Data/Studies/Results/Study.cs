using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data;

/// <summary>One study of a sheet, with its result or the fault in its cells.</summary>
public sealed class Study
{
    internal Study(IReadOnlyList<string> by, string[] labels, int? row) => (By, Labels, Row) = (by, labels, row);

    /// <summary>The study's value in each of the columns that tell the studies apart.</summary>
    public IReadOnlyDictionary<string, string> Group => NamedLabels.ToDictionary();

    /// <summary>Its labels joined, or else its row, for a reader.</summary>
    public string Name
    {
        get
        {
            string labels = string.Join(", ", Labels.Where(label => label.Length > 0));
            if (labels.Length > 0)
            {
                return labels;
            }

            if (Row is { } number)
            {
                return $"row {number}";
            }

            return By.Count > 0 ? "unlabelled rows" : "all rows";
        }
    }

    /// <summary>The method's result; null where there is a <see cref="Problem"/>, or too little to fit a model to.</summary>
    public Result? Result { get; internal init; }

    /// <summary>The invalid cell that stopped this study, by file, row and column, with the cure; else null.</summary>
    public string? Problem { get; internal init; }

    /// <summary>Where that cell is; null where there is no problem, or it is of no one row.</summary>
    public CellPlace? ProblemPlace { get; internal init; }

    /// <summary>The population, or a survey's mean per sample. An open population has one for each occasion, in <see cref="Result"/>.</summary>
    public Estimate Estimate => Report?.Headline ?? Estimate.NotEstimable(WhyNoEstimate);

    internal Report? Report => field ??= Result?.ToReport();

    internal IReadOnlyList<string> By { get; }

    internal string[] Labels { get; }

    internal IEnumerable<KeyValuePair<string, string>> NamedLabels => By.Zip(Labels, KeyValuePair.Create);

    /// <summary>The row of the file, where one row is the whole study.</summary>
    internal int? Row { get; }

    /// <summary>What the result cannot know of itself, such as that its data were transformed.</summary>
    internal string? Remark { get; init; }

    /// <summary>The method that can read the rows which stopped this one; null if none is known.</summary>
    internal string? SuitedMethod { get; init; }

    /// <summary>The models to fit next, for each assumption that has failed and has a cure.</summary>
    internal IReadOnlyList<Models.Remedy> Remedies => SuitedMethod is null
        ? (Result as Models.ModelSet)?.Remedies ?? []
        : [new("what the sheet seems to hold", SuitedMethod, new Dictionary<string, string>())];

    /// <summary>A line for the study, or one for each of its parts.</summary>
    internal ReportLine[] Lines
    {
        get
        {
            Report[] parts = [.. Report?.Parts ?? []];
            if (parts.Length == 0)
            {
                return [new(this, Report)];
            }

            return Array.ConvertAll(parts, part => new ReportLine(this, part));
        }
    }

    private string WhyNoEstimate => Result switch
    {
        null => Problem ?? Remark!,
        Models.ModelSet => "The models have an estimate for each occasion or group.",
        _ => "An open population has an estimate for each occasion.",
    };
}
