namespace PopNotebooks.Models.Design;

/// <summary>Reads R's arithmetic, as it stands inside a function in a formula.</summary>
internal sealed class ExpressionParser(Scanner scanner)
{
    private const string Functions = "factor, scale, offset, I, log, exp, sqrt, abs, pmin and pmax";

    // From the loosest binding to the tightest. A symbol comes before any that begins it.
    private static readonly string[][] Ranks =
        [["|"], ["&"], ["==", "!=", "<=", ">=", "<", ">"], ["+", "-"], ["*", "/"]];

    public Expression Whole() => AtRank(0);

    /// <summary>Reads the arguments of a function whose bracket has just been opened.</summary>
    public Expression Call(string function) => scanner.Bracketed(() => function switch
    {
        "I" => Expression.Within(function, Whole()),
        "log" => Expression.Call(function, Math.Log, Whole()),
        "exp" => Expression.Call(function, Math.Exp, Whole()),
        "sqrt" => Expression.Call(function, Math.Sqrt, Whole()),
        "abs" => Expression.Call(function, Math.Abs, Whole()),
        "pmin" => Expression.Call(function, Math.Min, Whole(), NextArgument()),
        "pmax" => Expression.Call(function, Math.Max, Whole(), NextArgument()),
        "factor" or "as.factor" or "scale" or "offset" =>
            throw scanner.Fault($"{function}() cannot stand inside another function"),
        _ => throw scanner.Fault($"there is no function '{function}'. There are {Functions}"),
    });

    private Expression NextArgument()
    {
        scanner.Expect(",");
        return Whole();
    }

    private Expression AtRank(int rank)
    {
        if (rank == Ranks.Length)
        {
            return Signed();
        }

        var left = AtRank(rank + 1);
        while (Array.Find(Ranks[rank], scanner.Takes) is { } symbol)
        {
            bool isMatch = left.IsName && symbol is "==" or "!=" && scanner.Peek() is '"' or '\'';
            left = isMatch
                ? Expression.Match($"{left}", scanner.Quoted("a word and a closing quote"), isEqual: symbol == "==")
                : Expression.Join(left, symbol, AtRank(rank + 1));
        }

        return left;
    }

    private Expression Signed()
    {
        if (scanner.Takes("-"))
        {
            return Expression.Negative(Signed());
        }

        var raised = Single();
        return scanner.Takes("^") ? Expression.Join(raised, "^", Signed()) : raised;
    }

    private Expression Single()
    {
        if (scanner.Takes("("))
        {
            return Expression.Within("", scanner.Bracketed(Whole));
        }

        if (char.IsAsciiDigit(scanner.Peek()) || scanner.Peek() == '.')
        {
            return Expression.Constant(scanner.Number());
        }

        string name = scanner.Name();
        return scanner.Takes("(") ? Call(name) : Expression.Name(name);
    }
}
