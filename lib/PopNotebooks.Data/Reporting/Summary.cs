using PopNotebooks.Data.Studies;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data;

/// <summary>A column for a reader. Each cell keeps the number behind its text, if there is one.</summary>
internal sealed record SummaryColumn(string Name, (string Text, double? Number)[] Cells, bool IsNumeric);

/// <summary>The estimates of many studies as one table with numbered notes, for the terminal and for pages alike.</summary>
internal sealed class Summary
{
    public Summary(Method method, ReportLine[] lines, bool isAlone)
    {
        string[] titles = [.. lines.Select(line => line.Result?.Method).OfType<string>().Distinct()];
        Title = titles is [var shared] ? shared : $"Estimates by {method.Name}";
        Columns =
        [
            .. Labels(lines, isAlone),
            .. OfEstimates(method.Layout == SurveyLayouts.TwoStage ? "Mean" : "Estimate", [.. lines.Select(line => line.Estimate)]),
            .. method.Layout.Fields.Where(field => field.Heading is not null && lines.Any(line => field.Value(line) is not null)).Select(field =>
                new SummaryColumn(field.Heading!, [.. lines.Select(line => (field.Text(line), field.Value(line) as double?))], lines.All(line => field.Value(line) is not string))),
        ];

        var numbers = lines.SelectMany(line => line.Notes).Distinct().Index().ToDictionary(note => note.Item, note => note.Index + 1);
        Notes = [.. numbers.Select(note => lines.Length == 1 ? note.Key : $"[{note.Value}] {note.Key}")];
        if (numbers.Count > 0 && lines.Length > 1)
        {
            Columns.Add(Words("Notes", lines.Select(line => string.Join(' ', line.Notes.Select(note => $"[{numbers[note]}]")))));
        }
    }

    public string Title { get; }

    public List<SummaryColumn> Columns { get; }

    public List<string> Notes { get; }

    public static List<SummaryColumn> OfModels(ClosedResult closed)
    {
        ClosedResult[] models = [.. closed.Candidates.OrderBy(fit => fit.Population.IsEstimable ? fit.Aic : double.PositiveInfinity)];
        return
        [
            Words("Model", models.Select(fit => fit.Model.ToString())),
            .. OfEstimates("Estimate", [.. models.Select(fit => fit.Population)]),
            new("AIC", [.. models.Select(fit => Number(fit.Aic, 1))], IsNumeric: true),
        ];
    }

    private static List<SummaryColumn> Labels(ReportLine[] lines, bool isAlone)
    {
        var by = lines[0].Study.By;
        List<SummaryColumn> labels = [.. by.Select((name, index) => Words(name, lines.Select(line => line.Study.Labels[index])))];
        if (by.Count == 0 && !isAlone)
        {
            labels.Add(new("Row", [.. lines.Select(line => ($"{line.Study.Row}", (double?)line.Study.Row))], IsNumeric: true));
        }

        return lines.Any(line => line.Occasion is not null) ? [.. labels, new("Occasion", [.. lines.Select(line => Number(line.Occasion?.Number, 0))], IsNumeric: true)] : labels;
    }

    /// <summary>One number of decimals serves the whole column, so that the digits line up.</summary>
    private static SummaryColumn[] OfEstimates(string name, Estimate[] estimates)
    {
        int decimals = estimates.Where(estimate => estimate.IsEstimable).Select(estimate => estimate.Value >= 5 ? Math.Min(1, estimate.Decimals) : Math.Min(4, estimate.Decimals)).DefaultIfEmpty().Max();
        double level = estimates.Select(estimate => estimate.Interval?.Level).OfType<double>().FirstOrDefault();
        return
        [
            new(name, [.. estimates.Select(estimate => Number(estimate.Value, decimals))], IsNumeric: true),
            new("SE", [.. estimates.Select(estimate => Number(estimate.StandardError, decimals))], IsNumeric: true),
            new(level > 0 ? $"{Digits.Percent(level)} interval" : "Interval", [.. estimates.Select(estimate => (estimate.Interval?.Limits(decimals) ?? "", (double?)null))], IsNumeric: true),
        ];
    }

    private static (string, double?) Number(double? value, int decimals) => (value is { } known ? Digits.Fixed(known, decimals) : "", value);

    private static SummaryColumn Words(string name, IEnumerable<string> cells) => new(name, [.. cells.Select(text => (text, (double?)null))], IsNumeric: false);
}
