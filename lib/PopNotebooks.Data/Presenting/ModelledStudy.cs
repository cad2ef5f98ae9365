using PopNotebooks.Data.Studies;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Presenting;

/// <summary>A study of <c>popnb fit</c>. It has no models where it has a faulty cell, or too little to fit.</summary>
internal sealed record ModelledStudy(Study Study, AnalysisRequest Asked)
{
    public ModelSet? Set { get; } = (ModelSet?)Study.Result;

    public IReadOnlyList<ParameterEstimate> Averaged => Set?.Averaged ?? [];

    /// <summary>Best first.</summary>
    public IEnumerable<RankedModel> Models =>
        Set?.Models.Zip(Set.Weights, (model, weight) => new RankedModel(Study, model, weight)) ?? [];

    public IReadOnlyList<ReportTest> Tests => Study.Report?.Tests ?? [];

    public IEnumerable<NextModel> Remedies => Study.Remedies
        .Where(remedy => RemedyRequests.IsUntried(Asked, remedy))
        .Select(remedy => new NextModel(remedy.Allows, RemedyRequests.Of(Asked, remedy)));

    /// <summary>What the models cannot know of themselves.</summary>
    public IEnumerable<string> Remarks => new[] { Study.Problem, Study.Remark }.OfType<string>();

    /// <summary>What to know of the study, beside the notes of each model.</summary>
    public IEnumerable<string> Notes => Remarks.Concat(Set?.Notes ?? []).Union(Set?.GoodnessOfFit?.Notes ?? []);
}

/// <summary>What to fit next, and what that allows for.</summary>
internal sealed record NextModel(string Allows, AnalysisRequest Request)
{
    /// <summary>What follows the command, the model and the file.</summary>
    public IEnumerable<string> Options => Request.ToArguments(file: "").Skip(3);
}

internal sealed record RankedModel(Study Study, FittedModel Model, double Weight);
