using System.Collections.ObjectModel;
using PopNotebooks.MarkRecapture;
using PopNotebooks.Models;

namespace PopNotebooks.Data;

/// <summary>How a sheet is divided into studies and fitted. An option that the method has no use for is refused.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The columns that tell the studies apart, such as site and species.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The sheet's own names for the method's columns, such as <c>["catch"] = "A,B,C"</c>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The level of the intervals.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The kind of interval; the method's default if left out.</summary>
    public IntervalKind? Interval { get; init; }

    /// <summary>For <c>leslie</c> and <c>delury</c>: use Ricker's modification.</summary>
    public bool Ricker { get; init; }

    /// <summary>For <c>schnabel</c> and <c>jolly-seber</c>: leave out the correction for bias.</summary>
    public bool Uncorrected { get; init; }

    /// <summary>For <c>closed</c>: the model; the one of lowest AIC if left out.</summary>
    public ClosedModel? Model { get; init; }

    /// <summary>For <c>two-stage</c>: analyse log₁₀(count + 1).</summary>
    public bool Log { get; init; }

    /// <summary>Conditions that a row must all meet to be kept, such as <c>species=BNT,RBT</c> or <c>length&gt;=100</c>.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Whether each row is one animal.</summary>
    public bool CountRows { get; init; }

    /// <summary>Whether the rows of one study and pass, or occasion, are added up.</summary>
    public bool Sum { get; init; }

    /// <summary>The number of passes that were made, or the column that holds it. A pass with no row is then a catch of zero.</summary>
    public string? Passes { get; init; }

    /// <summary>The columns that name a visit. Each study has every pass or occasion that any row of its visit has.</summary>
    public IReadOnlyList<string> Visit { get; init; } = [];

    /// <summary>With <see cref="CountRows"/>: the column that says whether the animal was marked when caught.</summary>
    public string? WasMarked { get; init; }

    /// <summary>The column of tags, in a log with a row for each capture.</summary>
    public string? Tag { get; init; }

    /// <summary>The column of each row's occasion: numbers, dates, or words such as <c>first</c> and <c>Night 2</c>.</summary>
    public string? Occasion { get; init; }

    /// <summary>The dates that make one occasion; a day if left out.</summary>
    public Period? Period { get; init; }

    /// <summary>For a model: the formulas of survival. Every combination of the formulas is fitted.</summary>
    public IReadOnlyList<string> Survival { get; init; } = [];

    /// <summary>For a model: the formulas of capture.</summary>
    public IReadOnlyList<string> Capture { get; init; } = [];

    /// <summary>For <c>popan</c>: the formulas of entry.</summary>
    public IReadOnlyList<string> Entry { get; init; } = [];

    /// <summary>For <c>many-site-removal</c>: the formulas of abundance.</summary>
    public IReadOnlyList<string> Abundance { get; init; } = [];

    /// <summary>For <c>many-site-removal</c>: the mixtures to try.</summary>
    public IReadOnlyList<Mixture> Mixture { get; init; } = [];

    /// <summary>For <c>robust-design</c>: the kinds of temporary emigration to try.</summary>
    public IReadOnlyList<Emigration> Emigration { get; init; } = [];

    /// <summary>For <c>robust-design</c>: the occasions in each session.</summary>
    public IReadOnlyList<int> Sessions { get; init; } = [];

    /// <summary>For a model of survival: the time from each occasion, or session, to the next.</summary>
    public IReadOnlyList<double> Intervals { get; init; } = [];

    /// <summary>
    /// For a model: a table of covariates, with a row for each occasion, session or pass. It is a file, a sheet of the
    /// same workbook, or <c>FILE#SHEET</c>.
    /// </summary>
    public string? Occasions { get; init; }

    /// <summary>For a model: the overdispersion ĉ.</summary>
    public double? Overdispersion { get; init; }

    /// <summary>
    /// The options that have no property here, by name, with their values as they would be typed after the flag:
    /// <c>["fix"] = ["capture[3]=0"]</c>.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Settings { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    /// <summary>Is told which model is being fitted, and how far it has got.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>Interrupts the analysis, which then throws <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The sheet's own name for each role, however it was given.</summary>
    internal IReadOnlyDictionary<string, string> Roles =>
        Occasion is null ? Columns : new Dictionary<string, string>(Columns) { ["occasion"] = Occasion };
}
