using PopNotebooks.Models.Checks;

namespace PopNotebooks.Models;

/// <summary>A model to fit next, which allows for an assumption that has failed.</summary>
/// <param name="Allows">What it allows for, to follow "To allow for".</param>
/// <param name="Model">Its name in <c>popnb fit</c>, where that is another kind of model; otherwise null.</param>
/// <param name="Settings">Its formulas and any other choices, by the names of their options.</param>
public sealed record Remedy(string Allows, string? Model, IReadOnlyDictionary<string, string> Settings)
{
    /// <summary>The fit's own formulas, with the change that cures it.</summary>
    internal static Remedy Of(Cure cure, IReadOnlyDictionary<string, string> formulas)
    {
        var settings = new Dictionary<string, string>(formulas.Where(each => cure.Keeps?.Contains(each.Key) ?? true));
        settings[cure.Option] = cure.Replaces
            ? cure.Value
            : Formula.Parse(formulas[cure.Option]).With(cure.Value, cure.Instead);
        return new(cure.Allows, cure.Model, settings);
    }
}
