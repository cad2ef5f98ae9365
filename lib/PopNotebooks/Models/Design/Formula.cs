using System.Text.RegularExpressions;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models;

/// <summary>
/// What a parameter depends on, written as in R: <c>1</c>, <c>sex + weight</c>, <c>sex * time</c>, <c>log(depth)</c>.
/// </summary>
public sealed class Formula
{
    private readonly string text;

    internal Formula(string text, bool hasIntercept, Term[] terms, Variable[] offsets, string? randomEffect)
    {
        this.text = text;
        HasIntercept = hasIntercept;
        Terms = terms;
        RandomEffect = randomEffect;
        Offsets = offsets;
        Variables = [.. terms.SelectMany(term => term.Variables).Union(offsets)];
        Names = [.. Variables.SelectMany(variable => variable.Expression.Names).Distinct()];
        var factors = Variables.Where(variable => variable is { Transform: Transform.Factor, Expression.IsName: true });
        FactorNames = [.. factors.SelectMany(variable => variable.Expression.Names)];
    }

    /// <summary>The covariates and built-in terms that it uses.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Those of them that it takes as levels, with <c>factor()</c>.</summary>
    public IReadOnlyList<string> FactorNames { get; }

    internal bool HasIntercept { get; }

    /// <summary>Main effects first, then interactions.</summary>
    internal Term[] Terms { get; }

    internal Variable[] Offsets { get; }

    /// <summary>Those of its terms and its offsets.</summary>
    internal Variable[] Variables { get; }

    /// <summary>The name in <c>(1|site)</c>; null if there is no such term.</summary>
    internal string? RandomEffect { get; }

    /// <summary>
    /// Whether it takes the number of the occasion as a quantity, as in <c>Time</c> or <c>log(time)</c>.
    /// </summary>
    internal bool HasTrend => Array.Exists(Variables, variable => variable switch
    {
        { Transform: Transform.Factor } or { Expression.IsLogical: true } => false,
        { Transform: Transform.None, Expression.IsName: true } => variable.Expression.Names.Contains("Time"),
        _ => variable.Expression.Names.Contains(Schedule.Time, StringComparer.OrdinalIgnoreCase),
    });

    /// <summary>Reads a formula, with or without the <c>~</c>. A name with spaces goes between backticks.</summary>
    /// <exception cref="ArgumentException">It cannot be read. The message says where.</exception>
    public static Formula Parse(string formula)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return FormulaParser.Parse(formula);
    }

    /// <summary>The formula as it was written, less the <c>~</c>.</summary>
    public override string ToString() => text;

    /// <summary>As it would be written with one more term, or with that in place of another.</summary>
    internal string With(string term, string? instead)
    {
        if (instead is not null && Names.Contains(instead))
        {
            return Regex.Replace(text, $@"(?<![\w.]){instead}(?![\w.])", term);
        }

        return text == "1" ? term : $"{text} + {term}";
    }
}
