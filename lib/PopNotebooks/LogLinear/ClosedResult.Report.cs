namespace PopNotebooks.MarkRecapture;

public sealed partial class ClosedResult
{
    /// <summary>The estimates of the candidates within 4 of this model's AIC, which the data can hardly tell from it.</summary>
    public IReadOnlyList<double> CloseEstimates => ClosedPopulation.CloseEstimates(Candidates, Aic);

    private IReadOnlyList<ClosedResult> Fitted => Candidates.Count > 0 ? Candidates : [this];

    /// <inheritdoc/>
    public override Report ToReport()
    {
        // Where there are candidates, a reader finds these in the table of every model.
        string? IfAlone(string label) => Candidates.Count == 0 ? label : null;
        return Describe(
            [
                new("model", Model.ToString()),
                new("deviance", IfAlone("Deviance"), Deviance),
                new("df", IfAlone("Degrees of freedom"), DegreesOfFreedom, ValueKind.Count),
                new("aic", IfAlone("AIC"), Aic),
            ],
            Tables(),
            Charts());
    }

    private IEnumerable<ReportTable> Tables()
    {
        yield return new ReportTable("models") { Audience = Audience.Script }
            .Column("model", Fitted.Select(fit => fit.Model.ToString()))
            .Column("estimate", Fitted.Select(fit => fit.Population.Value))
            .Column("se", Fitted.Select(fit => fit.Population.StandardError))
            .Column("lower", Fitted.Select(fit => fit.Population.Interval?.Lower))
            .Column("upper", Fitted.Select(fit => fit.Population.Interval?.Upper))
            .Column("aic", Fitted.Select(fit => fit.Aic))
            .Column("deviance", Fitted.Select(fit => fit.Deviance))
            .Column("df", Fitted.Select(fit => fit.DegreesOfFreedom));
        if (Candidates.Count == 0)
        {
            yield break;
        }

        yield return new ReportTable("every model")
            .Column("Model", Candidates.Select(fit => fit.Model.ToString()))
            .Column("Population", Candidates.Select(fit => fit.Population))
            .Column("Deviance", Candidates.Select(fit => fit.Deviance))
            .Column("d.f.", Candidates.Select(fit => fit.DegreesOfFreedom))
            .Column("AIC", Candidates.Select(fit => fit.Aic));

        ClosedResult[] ranked = [.. Candidates.OrderBy(fit => fit.Population.IsEstimable ? fit.Aic : double.PositiveInfinity)];
        yield return new ReportTable("Every model, from the lowest AIC to the highest") { Audience = Audience.Terminal }
            .Column("Model", ranked.Select(fit => fit.Model.ToString()))
            .AlignedColumn("Estimate", ranked.Select(fit => fit.Population))
            .Column("AIC", ranked.Select(fit => fit.Aic), decimals: 1);
    }

    private IEnumerable<ReportChart> Charts()
    {
        ClosedResult[] ranked = [.. Fitted.Where(fit => fit.Population.IsEstimable).OrderBy(fit => fit.Aic)];
        var chart = new ReportChart("Closed population, by model", "Model, from the lowest AIC to the highest", PopulationAxis)
            .Points("Estimate", ranked.Select(fit => fit.Model.ToString()), ranked.Select(fit => fit.Population));
        yield return ranked.Length == 0
            ? chart.Captioned(Population.Reason ?? "")
            : chart.Level("Animals seen", Seen).Captioned("Where models that fit about equally well disagree, the data cannot say which is right.");
    }
}
