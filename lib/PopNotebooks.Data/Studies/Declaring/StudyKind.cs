using PopNotebooks.Data.Records;

namespace PopNotebooks.Data.Studies;

/// <summary>
/// A kind of study, such as removal in passes. Its file declares its columns, methods, options and assumptions, and
/// flags, help, messages, forms and generated notebooks are all made from that declaration.
/// </summary>
public sealed class StudyKind
{
    internal StudyKind(string name, string expects) => (Name, Expects) = (name, expects);

    /// <summary>Every kind, in the order in which help lists them.</summary>
    public static IReadOnlyList<StudyKind> All => Declared.Value;

    /// <summary>Its name, for a reader.</summary>
    public string Name { get; }

    /// <summary>What a sheet must hold, in a phrase.</summary>
    public string Expects { get; }

    /// <summary>The methods that can analyse it. The first is the usual one.</summary>
    public IReadOnlyList<Method> Methods
    {
        get;
        internal init
        {
            field = value;
            foreach (var method in value)
            {
                method.Kind = this;
            }
        }
    } = [];

    /// <summary>The kinds are built from this type, so they hand their list to it as the library loads.</summary>
    internal static Lazy<StudyKind[]> Declared { get; set; } = null!;

    /// <summary>The columns that it reads. An option of the same name gives a sheet's own name for each.</summary>
    internal ColumnRole[] Columns { get; init; } = [];

    /// <summary>The ways in which its records are kept.</summary>
    internal RecordLayout Records { get; init; } = RecordLayout.Plain;

    /// <summary>Whether a catch may be a weight, and so no whole number.</summary>
    internal bool TakesWeights { get; init; }

    /// <summary>The intervals that its methods offer, the default first.</summary>
    internal IntervalKind[] Intervals { get; init; } = [];

    /// <summary>What CSV, JSON and the table of estimates give beside the estimate.</summary>
    internal Field[] Fields { get; init; } = [];

    internal Assumption[] Assumptions { get; init; } = [];

    /// <summary>The heading of the estimates.</summary>
    internal string Heading { get; init; } = "Estimate";

    /// <summary>What is estimated, as an axis says it.</summary>
    internal Func<AnalysisOptions, string> Axis { get; init; } = _ => "Estimated population (animals)";

    /// <summary>Other kinds whose methods could read the same sheet.</summary>
    internal Func<FieldSheet, StudyKind[]> Relatives { get; init; } = _ => [];

    /// <summary>The model that fits the same studies together, given the columns that name them; null if there is none.</summary>
    internal Func<AnalysisRequest, IReadOnlyList<string>, AnalysisRequest>? Together { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
