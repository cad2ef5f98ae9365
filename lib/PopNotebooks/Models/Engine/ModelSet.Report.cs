using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models;

public sealed partial class ModelSet
{
    /// <inheritdoc/>
    public override Report ToReport() => Described() with { Quantities = Headline() };

    /// <summary>
    /// The total, the super-population or the like, where one value holds for all. Tables show it already.
    /// </summary>
    private Quantity[] Headline() => Averaged is [{ Occasion: null, Group.Count: 0 } first, ..]
        ? [new(first.Parameter, label: null, first.Estimate)]
        : [];

    private Report Described()
    {
        if (Models.Count == 1)
        {
            var alone = Best.ToReport();
            return alone with { Tests = Tests(), Notes = [.. Notes.Union(alone.Notes).Union(NotesOfTests())] };
        }

        var ofModels = Models.SelectMany(model => model.OwnNotes, (model, note) => $"{model.Name}: {note}");
        return Describe([], Tables(), Charts()) with
        {
            Tests = Tests(),
            Notes = [.. Notes.Union(ofModels).Union(NotesOfTests())],
        };
    }

    /// <summary>Only the table of the models, best first, with their weights.</summary>
    public Report Ranking() => new(Method) { Tables = Tables().Take(1) };

    private IReadOnlyList<ReportTest> Tests() => [.. GoodnessOfFit?.ToReport().Tests ?? [], .. Best.Tests];

    private IReadOnlyList<string> NotesOfTests() => GoodnessOfFit?.Notes ?? [];

    private IEnumerable<ReportTable> Tables()
    {
        IEnumerable<double?> IfConverged(Func<FittedModel, double> value) =>
            Models.Select(model => model.Converged ? value(model) : (double?)null);

        yield return new ReportTable("models")
            .Column("Model", Models.Select(model => model.Name))
            .Column("Parameters", Models.Select(model => (double?)model.Parameters), ValueKind.Count)
            .Column("−2 log L", IfConverged(model => model.MinusTwoLogLikelihood), decimals: 2)
            .Column(Criterion, IfConverged(criterion), decimals: 2)
            .Column($"Δ{Criterion}", IfConverged(Behind), decimals: 2)
            .Column("Weight", Weights.Select(weight => (double?)weight), ValueKind.Share);
        if (!Best.Converged)
        {
            yield break;
        }

        foreach (var table in EstimateViews.Tables(Averaged, Best.OccasionNoun, "estimates averaged over the models"))
        {
            yield return table;
        }

        yield return Best.CoefficientTable("coefficients of the best model");
    }

    private IEnumerable<ReportChart> Charts()
    {
        if (Best.Converged)
        {
            // Each covariate is shown as the best model that has it sees it.
            var predicted = Models
                .SelectMany(model => model.Predictions, (model, prediction) => (model.Name, Prediction: prediction))
                .DistinctBy(each => (each.Prediction.Parameter, each.Prediction.Covariate))
                .SelectMany(
                    each => each.Prediction.ToReport().Charts,
                    (each, chart) => chart.Captioned($"{chart.Caption} From {each.Name}."));
            foreach (var chart in EstimateViews.Charts(
                    Averaged,
                    Best.OccasionNoun,
                    $"{Method}: averaged over the models",
                    predicted))
            {
                yield return chart;
            }
        }

        yield return new ReportChart($"{Method}: support for each model", "Model", "Akaike weight")
        {
            Name = "weights",
        }
            .Bars("Weight", Models.Select(model => model.Name), Weights)
            .Captioned(
                "The weights share out the support among these models only. They do not say that any of them fits.");
    }
}
