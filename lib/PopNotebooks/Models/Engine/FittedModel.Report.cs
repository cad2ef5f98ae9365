using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models;

public sealed partial class FittedModel
{
    /// <inheritdoc/>
    public override Report ToReport() => Describe([], Tables(), Charts()) with { Tests = Tests };

    internal ReportTable CoefficientTable(string title) => new ReportTable(title)
        .Column("Parameter", Coefficients.Select(each => Words.Capitalised(each.Parameter.Replace('_', ' '))))
        .Column("Term", Coefficients.Select(coefficient => coefficient.Term))
        .Column("Coefficient", Coefficients.Select(coefficient => coefficient.Estimate));

    private IEnumerable<ReportTable> Tables()
    {
        foreach (var table in EstimateViews.Tables(Estimates, OccasionNoun, "estimates"))
        {
            yield return table;
        }

        yield return CoefficientTable("coefficients");
        yield return new ReportTable("fit")
            .Column("−2 log L", [MinusTwoLogLikelihood], decimals: 2)
            .Column("Parameters", [Parameters], ValueKind.Count)
            .Column("AIC", [Aic], decimals: 2)
            .Column(IsOverdispersed ? "QAICc" : "AICc", [IsOverdispersed ? Qaicc : Aicc], decimals: 2);
    }

    private IEnumerable<ReportChart> Charts()
    {
        var predicted = Predictions.SelectMany(prediction => prediction.ToReport().Charts);
        foreach (var chart in EstimateViews.Charts(Estimates, OccasionNoun, Subject.Title, predicted))
        {
            yield return chart.Captioned($"{chart.Caption} From {Name}.");
        }
    }
}
