using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>The tables and charts of a list of estimates, whether they are one model's or averaged.</summary>
internal static class EstimateViews
{
    // More sites than this cannot be told apart by name on an axis.
    private const int MostNamedSites = 40;
    private const int MostSeries = 8;

    public static IEnumerable<ReportTable> Tables(
        IReadOnlyList<ParameterEstimate> estimates,
        string occasionNoun,
        string title)
    {
        var isOfSite = estimates.ToLookup(estimate => estimate.Declared.IsOfEachSite);
        var repeats = RepeatsAmongFixed(isOfSite[false]);
        ParameterEstimate[] shared = [.. isOfSite[false].Except(repeats.SelectMany(same => same.Skip(1)))];
        string Occasions(ParameterEstimate estimate) =>
            repeats.Exists(same => same[0] == estimate) ? "the others" : When(estimate);
        ParameterEstimate[] sites = [.. isOfSite[true]];
        var table = new ReportTable(title).Column(
            "Parameter",
            shared.Select(each => each.IsFixed ? $"{each.Declared.Heading}, fixed" : each.Declared.Heading));
        if (Array.Exists(shared, each => each.Group.Count > 0))
        {
            table = table.Column("For", shared.Select(each => each.Group.Count == 0 ? "all" : each.Place.GroupWords));
        }

        if (Array.Exists(shared, each => each.Occasion is not null))
        {
            table = table.Column(Words.Capitalised(occasionNoun), shared.Select(Occasions));
        }

        table = table.Column("Estimate", shared.Select(each => each.Estimate));
        yield return Array.Exists(shared, each => each.ByTime is not null) ? table.With(ByTime(shared)) : table;
        if (sites.Length > 0)
        {
            yield return sites[0]
                .Group.Keys.Aggregate(new ReportTable("sites"), (named, column) =>
                    named.Column(column, sites.Select(site => site.Group[column])))
                .Column("Caught", sites.Select(site => site.Seen))
                .AlignedColumn(sites[0].Declared.Heading, sites.Select(site => site.Estimate));
        }
    }

    /// <summary>A chart of each parameter that has several values, then any others. There is always one.</summary>
    public static IEnumerable<ReportChart> Charts(
        IReadOnlyList<ParameterEstimate> estimates, string occasionNoun, string title, IEnumerable<ReportChart> others)
    {
        ReportChart Chart(IGrouping<Parameter, ParameterEstimate> parameter)
        {
            if (parameter.Key.IsOfEachSite)
            {
                return OfSites([.. parameter], title);
            }

            if (parameter.Key.Drawing == Drawing.AsCurve)
            {
                return AsCurve([.. parameter], occasionNoun, title);
            }

            return parameter.Any(each => each.Occasion is not null)
                ? OverTime([.. parameter], occasionNoun, title)
                : OfGroups([.. parameter], title);
        }

        var parameters = estimates
            .Where(each => each.Declared.Drawing != Drawing.Never)
            .GroupBy(each => each.Declared)
            .Where(parameter => parameter.Count() > 1 || parameter.Key.Drawing != Drawing.IfSeveral)
            .Where(parameter => parameter.Any(each => each.Estimate.IsEstimable))
            .OrderBy(parameter => parameter.Key.Drawing == Drawing.IfSeveral);
        ReportChart[] charts = [.. parameters.Select(Chart), .. others];
        return charts.Length > 0 ? charts : [OfConstants(estimates, title)];
    }

    public static ReportChart Blank(Parameter parameter, string title, string x)
    {
        string y = parameter.Unit.Length > 0 ? $"{parameter.Heading} ({parameter.Unit})" : parameter.Heading;
        var chart = new ReportChart(title, x, y) { Name = parameter.Name };
        return parameter.Link == Link.Logit ? chart.RangeY(0, 1.03) : chart;
    }

    /// <summary>A parameter that is constant but for some fixed occasions needs only one row for all the others.</summary>
    private static List<ParameterEstimate[]> RepeatsAmongFixed(IEnumerable<ParameterEstimate> estimates) =>
    [
        .. from ofGroup in estimates.GroupBy(each => (each.Declared, each.Place.GroupWords))
           where ofGroup.Any(each => each.IsFixed)
           let free = ofGroup.Where(each => !each.IsFixed).ToArray()
           where free.Length > 1 && free.DistinctBy(each => (each.Estimate.Value, each.ByTime)).Count() == 1
           where free[0].HasValue
           select free,
    ];

    private static ReportColumn ByTime(ParameterEstimate[] estimates) => new(
        "Interval by time",
        [.. estimates.Select(each => new ReportCell(each.IntervalByTime?.Limits(each.Estimate.Decimals) ?? ""))]);

    private static string When(ParameterEstimate estimate) =>
        estimate switch
        {
            { Occasion: not { } } => "all",
            { Declared.SpansInterval: true } => $"{estimate.Occasion} to {estimate.Occasion + 1}",
            _ => $"{estimate.Occasion}",
        };

    private static string Bars(IEnumerable<ParameterEstimate> estimates)
    {
        double? level = estimates
            .Select(each => each.Estimate.Interval?.Level)
            .FirstOrDefault(each => each is not null);
        string gaps = estimates.All(each => each.Estimate.IsEstimable) ? "" : " What cannot be estimated is left out.";
        return (level is { } known ? $"Bars are {Digits.Percent(known)} intervals." : "") + gaps;
    }

    private static ReportChart OverTime(ParameterEstimate[] estimates, string occasionNoun, string title)
    {
        var first = estimates[0];
        string axis =
            first.Declared.SpansInterval
                ? $"From this {occasionNoun} to the next"
                : Words.Capitalised(occasionNoun);
        var chart = Blank(first.Declared, title, axis);
        var groups = estimates.GroupBy(each => each.Place.GroupWords).ToList();
        int shown = Math.Min(groups.Count, MostSeries);
        foreach (var (index, group) in groups.Take(shown).Index())
        {
            var points = group.Select(each => each.Estimate);
            string name = group.Key;
            if (name.Length == 0)
            {
                name = shown > 1 ? "All" : first.Declared.Heading;
            }

            // Groups stand a little apart, so that their bars do not hide each other.
            double aside = 0.4 * (index - ((shown - 1) / 2.0)) / shown;
            chart =
                shown == 1
                    ? chart.Points(name, group.Select(each => $"{each.Occasion}"), points)
                    : chart.Points(
                        name,
                        group.Select(each => Math.Round(each.Occasion.GetValueOrDefault() + aside, 2)),
                        points);
        }

        string cut = groups.Count > shown ? $" Only the first {shown} groups are drawn." : "";
        return chart.Captioned($"{first.Declared.Heading} by {occasionNoun}. {Bars(estimates)}{cut}");
    }

    private static ReportChart OfGroups(ParameterEstimate[] estimates, string title)
    {
        var first = estimates[0];
        var names = estimates.Select(each => each.Group.Count == 0 ? "All" : each.Place.GroupWords);
        var chart = Blank(first.Declared, title, "Group");
        return (first.Seen > 0 ? chart.Bars("Caught", names, estimates.Select(each => each.Seen)) : chart)
            .Points("Estimate", names, estimates.Select(each => each.Estimate))
            .Captioned($"The estimate of {first.Declared.Label}. {Bars(estimates)}");
    }

    private static ReportChart OfSites(ParameterEstimate[] sites, string title)
    {
        var estimates = sites.Select(site => site.Estimate);
        if (sites.Length <= MostNamedSites)
        {
            string[] names = Array.ConvertAll(sites, site => string.Join(' ', site.Group.Values));
            return Blank(sites[0].Declared, title, "Site")
                .Bars("Caught", names, sites.Select(site => site.Seen))
                .Points("Estimate", names, estimates)
                .Captioned(
                    $"The gap between a site's catch and its estimate is the animals that escaped. {Bars(sites)}");
        }

        double[] ends = [0, sites.Max(site => site.Seen)];
        return Blank(sites[0].Declared, title, "Caught (animals)")
            .Points("Sites", sites.Select(site => site.Seen), estimates)
            .With(new ChartSeries(SeriesKind.Guide, "None escaped", [ends[0], ends[1]]) { X = ends })
            .Captioned($"The height of a site above the line is the animals that escaped. {Bars(sites)}");
    }

    private static ReportChart AsCurve(ParameterEstimate[] estimates, string occasionNoun, string title)
    {
        var parameter = estimates[0].Declared;
        var chart = Blank(parameter, title, Words.Capitalised(occasionNoun));
        var known = estimates.Where(each => each.Estimate.IsEstimable);
        foreach (var curve in known.GroupBy(each => each.Place.GroupWords).Take(MostSeries))
        {
            string name = curve.Key.Length > 0 ? curve.Key : parameter.Heading;
            double[] x = [.. curve.Select(each => (double)each.Occasion.GetValueOrDefault())];
            IEnumerable<double> Each(Func<Interval, double> limit) =>
                curve.Select(each => each.Estimate.Interval is { } limits ? limit(limits) : each.Estimate.Number());
            chart = chart
                .Line(name, x, curve.Select(each => each.Estimate.Number()))
                .Band(name, x, Each(limits => limits.Lower), Each(limits => limits.Upper));
        }

        return chart.Captioned($"{parameter.Heading} by {occasionNoun}. The band is the interval at each.");
    }

    /// <summary>The probabilities side by side, or else the first parameter alone.</summary>
    private static ReportChart OfConstants(IReadOnlyList<ParameterEstimate> estimates, string title)
    {
        ParameterEstimate[] chances = [.. estimates.Where(each => each.Declared.Link == Link.Logit)];
        if (chances.Length == 0)
        {
            return OfGroups([estimates[0]], title);
        }

        return new ReportChart(title, "Parameter", "Probability")
            .RangeY(0, 1.03)
            .Points("Estimate", chances.Select(each => each.Label), chances.Select(each => each.Estimate))
            .Captioned(Bars(chances).Trim());
    }
}
