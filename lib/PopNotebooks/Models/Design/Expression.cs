using System.Globalization;

namespace PopNotebooks.Models.Design;

/// <summary>Gives the covariates of one row, by name.</summary>
internal readonly record struct Operands(Func<string, double> Number, Func<string, string> Label);

/// <summary>Arithmetic on covariates, as inside <c>I()</c>. True is 1, and false is 0.</summary>
/// <param name="text">As R prints it.</param>
/// <param name="evaluate">Gives its value for a row.</param>
/// <param name="parts">The expressions that it is made of.</param>
internal sealed class Expression(string text, Func<Operands, double> evaluate, params Expression[] parts)
{
    // Sums of decimal intervals are not exact, and 0.1 + 0.2 must count as 0.3.
    private const double Rounding = 1e-9;

    /// <summary>The covariates that it takes as numbers.</summary>
    public string[] Numbers { get; private init; } = [.. parts.SelectMany(part => part.Numbers).Distinct()];

    /// <summary>Each covariate that it compares with a word.</summary>
    public (string Name, string Word)[] Matches { get; private init; } = [.. parts.SelectMany(part => part.Matches)];

    public IEnumerable<string> Names => Numbers.Union(Matches.Select(match => match.Name));

    /// <summary>Whether it is a covariate as it stands.</summary>
    public bool IsName { get; private init; }

    /// <summary>Whether it is true or false.</summary>
    public bool IsLogical { get; private init; }

    public static Expression Name(string name) =>
        new(name, operands => operands.Number(name)) { Numbers = [name], IsName = true };

    public static Expression Constant(double value) => new(value.ToString(CultureInfo.InvariantCulture), _ => value);

    public static Expression Match(string name, string word, bool isEqual)
    {
        bool IsMatch(Operands operands) => operands.Label(name).Equals(word, StringComparison.OrdinalIgnoreCase);
        return new($"{name} {(isEqual ? "==" : "!=")} \"{word}\"", operands => IsMatch(operands) == isEqual ? 1 : 0)
        {
            Matches = [(name, word)],
            IsLogical = true,
        };
    }

    /// <summary>The same value, written within brackets or a function that changes nothing.</summary>
    public static Expression Within(string function, Expression inner) =>
        new($"{function}({inner})", inner.At, inner) { IsLogical = inner.IsLogical };

    public static Expression Negative(Expression inner) => new($"-{inner}", operands => -inner.At(operands), inner);

    public static Expression Call(string name, Func<double, double> function, Expression inner) =>
        new($"{name}({inner})", operands => function(inner.At(operands)), inner);

    public static Expression Call(
        string name, Func<double, double, double> function, Expression one, Expression other) =>
        new($"{name}({one}, {other})", operands => function(one.At(operands), other.At(operands)), one, other);

    public static Expression Join(Expression left, string symbol, Expression right)
    {
        var test = TestOf(symbol);
        var operation = test is null ? ArithmeticOf(symbol) : (one, other) => test(one, other) ? 1 : 0;
        string text = symbol is "^" or "/" ? $"{left}{symbol}{right}" : $"{left} {symbol} {right}";
        return new(text, operands => operation(left.At(operands), right.At(operands)), left, right)
        {
            IsLogical = test is not null,
        };
    }

    public double At(Operands operands) => evaluate(operands);

    public override string ToString() => text;

    private static Func<double, double, double> ArithmeticOf(string symbol) => symbol switch
    {
        "+" => (one, other) => one + other,
        "-" => (one, other) => one - other,
        "*" => (one, other) => one * other,
        "/" => (one, other) => one / other,
        _ => Math.Pow,
    };

    private static Func<double, double, bool>? TestOf(string symbol) => symbol switch
    {
        "|" => (one, other) => one != 0 || other != 0,
        "&" => (one, other) => one != 0 && other != 0,
        "==" => AreEqual,
        "!=" => (one, other) => !AreEqual(one, other),
        "<=" => (one, other) => one < other || AreEqual(one, other),
        ">=" => (one, other) => one > other || AreEqual(one, other),
        "<" => (one, other) => one < other && !AreEqual(one, other),
        ">" => (one, other) => one > other && !AreEqual(one, other),
        _ => null,
    };

    private static bool AreEqual(double one, double other) =>
        Math.Abs(one - other) <= Rounding * Math.Max(Math.Abs(one), Math.Abs(other));
}
