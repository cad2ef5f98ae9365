using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>Makes a model's predictors, holding each at any values that the user has fixed.</summary>
internal sealed class Binder(params IReadOnlyList<FixedValue> fixedValues)
{
    /// <summary>
    /// The search begins at <paramref name="start"/>, on the link scale, or else at the declared start.
    /// </summary>
    public Predictor Bind(Parameter parameter, Formula formula, Schedule schedule, double? start = null) =>
        formula.RandomEffect is { } effect
            ? throw new ArgumentException(
                $"(1|{effect}) is only for the capture of many-site removal, not for {parameter.FormulaName}.")
            : BindFixedEffects(parameter, formula, schedule, start);

    /// <summary>The same for a formula whose random effect the model itself looks after.</summary>
    public Predictor BindFixedEffects(Parameter parameter, Formula formula, Schedule schedule, double? start = null) =>
        new(new DesignMatrix(parameter, formula, schedule, fixedValues), start ?? parameter.Start);

    public Predictor Constant(Parameter parameter, double? start = null)
    {
        var once = Schedule.Once(new Frame(1, _ => parameter.Label));
        return new(new DesignMatrix(parameter, Formula.Parse("1"), once, fixedValues), start ?? parameter.Start)
        {
            IsConstant = true,
        };
    }
}
