using PopNotebooks.Models;

namespace PopNotebooks.Data.Presenting;

/// <summary>A study of <c>popnb fit</c>. It has no models where it has a faulty cell, or too little to fit.</summary>
internal sealed record ModelledStudy(Study Study)
{
    public ModelSet? Set { get; } = (ModelSet?)Study.Result;

    public IReadOnlyList<ParameterEstimate> Averaged => Set?.Averaged ?? [];

    /// <summary>Best first.</summary>
    public IEnumerable<RankedModel> Models =>
        Set?.Models.Zip(Set.Weights, (model, weight) => new RankedModel(Study, model, weight)) ?? [];

    public IReadOnlyList<ReportTest> Tests => Study.Report?.Tests ?? [];

    /// <summary>What the models cannot know of themselves.</summary>
    public IEnumerable<string> Remarks => new[] { Study.Problem, Study.Remark }.OfType<string>();

    /// <summary>What to know of the study, beside the notes of each model.</summary>
    public IEnumerable<string> Notes => Remarks.Concat(Set?.Notes ?? []).Union(Set?.GoodnessOfFit?.Notes ?? []);
}

internal sealed record RankedModel(Study Study, FittedModel Model, double Weight);
