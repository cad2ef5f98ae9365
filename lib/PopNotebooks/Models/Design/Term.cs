namespace PopNotebooks.Models.Design;

/// <summary>What is done to a variable as a whole column.</summary>
internal enum Transform
{
    None,
    Factor,
    Scale,
}

/// <summary>A covariate as a formula uses it, such as <c>log(depth)</c>. Two that are written alike are one.</summary>
internal sealed record Variable(Expression Expression, Transform Transform = Transform.None)
{
    public static Variable FactorOf(string name) => new(Expression.Name(name), Transform.Factor);

    public bool Equals(Variable? other) => ToString() == other?.ToString();

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Transform switch
    {
        Transform.Factor => $"factor({Expression})",
        Transform.Scale => $"scale({Expression})",
        _ => $"{Expression}",
    };
}

/// <summary>One variable, or the interaction of several.</summary>
internal sealed class Term(Variable[] variables)
{
    public Variable[] Variables { get; } = variables;

    public Term Times(Term other) => new([.. Variables.Union(other.Variables)]);

    public bool Holds(IEnumerable<Variable> others) => others.All(Variables.Contains);

    public bool IsSameAs(Term other) => Variables.Length == other.Variables.Length && Holds(other.Variables);
}
