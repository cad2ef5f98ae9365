using PopNotebooks.Data.Hosting;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Known individuals in a population that does not change during the study.</summary>
internal static class ClosedKind
{
    private static readonly ClosedModel[] Models = Enum.GetValues<ClosedModel>();

    private static readonly StudyOption Model = new(
        "model",
        "The model, such as M0 or MthChao; by default the one of lowest AIC.")
    {
        Takes = OptionValue.Choice,
        ValueName = "MODEL",
        Choices = [.. Models.Select(model => model.ToString())],
        Apply = (request, name) => request.With(options => options with { Model = ModelNamed(name) }),
        Values = request => request.Options.Model is { } model ? [model.ToString()] : [],
        Code = name => $"Model = ClosedModel.{name[0]}",
        Variants = (_, options) => Models
            .Where(model => model != options.Model)
            .Select(model => new Variant(model.ToString(), options with { Model = model })),
    };

    public static StudyKind Declaration { get; } = new("A closed population", HistoryReader.Expects)
    {
        Columns = HistoryReader.Roles,
        Records = RecordLayout.Histories,
        Methods =
        [
            new("closed", Fit(FitLogLinear)) { Takes = [Model] },
            new("jackknife", Fit((seen, options) => Jackknife.Fit(seen, options.Level, options.Interval)))
            {
                Fields = [Field.Seen, Field.Of("order", heading: "Order", decimals: 1)],
            },
        ],
        Intervals = [IntervalKind.Combined, IntervalKind.LogNormal],
        Fields =
        [
            Field.Seen,
            Field.Of("model", heading: "Model"),
            Field.Of("aic", heading: "AIC", decimals: 1),
            Field.Of("deviance"),
            Field.Of("df"),
        ],
        Assumptions =
        [
            Assumption.Checked<ClosedResult>("Models within 4 of the lowest AIC agree to a fifth", Spread),
            Assumption.HalfCaught,
            Assumption.Closed,
            Assumption.NoneHidden,
            Assumption.MarksLast,
        ],
    };

    private static ClosedModel ModelNamed(string name) =>
        Choices.Choose("model", name, Models, model => model.ToString());

    private static Fitter Fit(Func<CaptureHistories, AnalysisOptions, Result> fit) => (columns, options) =>
        HistoryReader.For(columns, ClosedPopulation.MostOccasions).Then(seen => fit(seen, options));

    private static ClosedResult FitLogLinear(CaptureHistories seen, AnalysisOptions options) =>
        options.Model is { } model
            ? ClosedPopulation.Fit(seen, model, options.Level, options.Interval)
            : ClosedPopulation.Best(seen, options.Level, options.Interval);

    private static Evidence? Spread(ClosedResult result)
    {
        var estimates = result.CloseEstimates;
        if (estimates.Count == 0)
        {
            return null;
        }

        double lowest = estimates.Min();
        double highest = estimates.Max();
        return new($"{Digits.Fixed(lowest, 0)} to {Digits.Fixed(highest, 0)}", IsWorrying: highest > 1.2 * lowest);
    }
}
