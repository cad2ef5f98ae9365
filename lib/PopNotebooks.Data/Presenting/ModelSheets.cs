using PopNotebooks.Models;

namespace PopNotebooks.Data.Presenting;

/// <summary>The flat tables of a fit, each row with the labels of its study.</summary>
internal sealed class ModelSheets(IReadOnlyList<string> by, ModelledStudy[] all)
{
    private const string Averaged = "averaged";

    private static readonly string[] RankBesideEstimate = ["parameters", "minus_2_log_l", "aicc", "weight"];

    private ScriptField<Line>[] OfLine => field ??= FieldsOfLine();

    /// <summary>A row for each averaged estimate, and then for each estimate of each model.</summary>
    public ReportTable Estimates(string title, IEnumerable<ModelledStudy> studies) =>
        ScriptTable.Of(title, studies.SelectMany(LinesOf), OfLine);

    public ReportTable Models() => Labelled("Models", all.SelectMany(study => study.Models), ranked => ranked.Study,
    [
        new("model", ranked => ranked.Model.Name),
        new("converged", ranked => ranked.Model.Converged ? "yes" : "no"),
        .. ModelFields.OfRank,
        new("notes", ranked => string.Join(' ', ranked.Model.Notes)),
    ]);

    public ReportTable Coefficients()
    {
        var rows = all.SelectMany(study => study.Models).SelectMany(
            ranked => ranked.Model.Coefficients, (ranked, coefficient) => new Term(ranked, coefficient));
        return Labelled("Coefficients", rows, row => row.Of.Study,
        [
            new("model", row => row.Of.Model.Name),
            .. ModelFields.OfCoefficient.Select(each => each.Within<Term>(row => row.Coefficient)),
        ]);
    }

    public ReportTable Tests()
    {
        var rows = all.SelectMany(study => study.Tests, (modelled, test) => new Tested(modelled.Study, test));
        return Labelled("Tests", rows, row => row.Study,
        [
            .. ModelFields.OfTest.Select(each => each.Within<Tested>(row => row.Named)),
            new("test", row => row.Named.Test?.Method),
            new("notes", row => row.Named.Test is { } test ? test.Reason ?? string.Join(' ', test.Notes) : null),
        ]);
    }

    /// <summary>Notes on a whole study or model are long, so they stand only in its first row.</summary>
    private static IEnumerable<Line> LinesOf(ModelledStudy modelled)
    {
        if (modelled.Set is null)
        {
            return [new(modelled.Study, Of: null, Found: null, string.Join(' ', modelled.Notes))];
        }

        IEnumerable<Line> Lines(RankedModel? of, IEnumerable<ParameterEstimate> estimates, IEnumerable<string> notes) =>
            estimates.Select((found, index) =>
                new Line(modelled.Study, of, found, NotesOn(found, index == 0 ? notes : [])));

        var ofModels = modelled.Models.SelectMany(ranked => Lines(ranked, ranked.Model.Estimates, ranked.Model.Notes));
        return Lines(of: null, modelled.Averaged, modelled.Notes).Concat(ofModels);
    }

    private static string NotesOn(ParameterEstimate found, IEnumerable<string> others)
    {
        string standing = found.Estimate.Reason ?? found switch
        {
            { IsFixed: true } => "Fixed.",
            { IsOnBoundary: true } => "On the boundary.",
            _ => "",
        };
        return $"{standing} {string.Join(' ', others)}".Trim();
    }

    private static ScriptField<Line> IfAny<T>(ScriptField<T> field, Func<Line, T?> part)
        where T : class => new(field.Name, line => part(line) is { } known ? field.Value(known) : null);

    private ReportTable Labelled<T>(string title, IEnumerable<T> rows, Func<T, Study> studyOf, ScriptField<T>[] ours) =>
        ScriptTable.Of(title, rows, [.. ScriptTable.Labels(by, studyOf, ours), .. ours]);

    private ScriptField<Line>[] FieldsOfLine()
    {
        var ofRank = RankBesideEstimate.Select(name => ModelFields.OfRank.Single(each => each.Name == name));
        ScriptField<Line>[] before =
        [
            new("model", line => line.Found is null ? null : line.Of?.Model.Name ?? Averaged),
            .. ofRank.Select(each => IfAny(each, line => line.Of)),
            new("parameter", line => line.Found?.Parameter),
        ];
        ScriptField<Line>[] after =
            [.. ModelFields.OfValue.Select(each => IfAny(each, line => line.Found)), new("notes", line => line.Notes)];
        ScriptField<Line>[] ours = [.. before, .. after];

        // A column for each factor, or name of a site, that any estimate is for.
        string[] taken = [.. ours.Select(each => each.Name), .. by];
        var groups = all.SelectMany(study => study.Models)
            .SelectMany(ranked => ranked.Model.Estimates)
            .SelectMany(found => found.Group.Keys)
            .Distinct();
        ScriptField<Line> OfGroup(string name) =>
            new(ScriptTable.Beside(taken, name), line => line.Found?.Group.GetValueOrDefault(name));
        return [.. ScriptTable.Labels(by, line => line.Study, ours), .. before, .. groups.Select(OfGroup), .. after];
    }

    /// <summary>An estimate of a model, or an averaged one. A study with no models has a line with neither.</summary>
    private sealed record Line(Study Study, RankedModel? Of, ParameterEstimate? Found, string Notes);

    private sealed record Term(RankedModel Of, Coefficient Coefficient);

    private sealed record Tested(Study Study, ReportTest Named);
}
