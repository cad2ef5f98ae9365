using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data;

/// <summary>One line of output: a study, or an occasion of an open one.</summary>
internal sealed record ReportLine(Study Study, JollySeberOccasion? Occasion)
{
    public Estimate Estimate { get; } = Occasion?.Population ?? Study.Estimate;

    public Result? Result => Study.Result;

    public string Status => Estimate.IsEstimable ? "ok" : "not-estimable";

    /// <summary>Any reason that there is no estimate comes first.</summary>
    public IReadOnlyList<string> Notes => (Occasion?.Notes ?? Result?.Notes ?? []) is var notes && (Estimate.Reason ?? Study.Remark) is { } first ? [first, .. notes] : notes;
}
