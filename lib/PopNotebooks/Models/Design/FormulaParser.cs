namespace PopNotebooks.Models.Design;

/// <summary>Reads the notation of Wilkinson and Rogers (1973), as R writes it.</summary>
internal sealed class FormulaParser
{
    public const int MostCharacters = 500;
    public const int MostTerms = 64;

    private readonly string text;
    private readonly Scanner scanner;
    private readonly ExpressionParser arithmetic;
    private readonly List<Variable> offsets = [];
    private bool hasIntercept = true;
    private string? randomEffect;

    private FormulaParser(string text)
    {
        this.text = text;
        scanner = new(text);
        arithmetic = new(scanner);
    }

    public static Formula Parse(string formula)
    {
        if (formula.Length > MostCharacters)
        {
            throw new ArgumentException($"A formula can have {MostCharacters} characters, not {formula.Length}.");
        }

        string text = formula.Trim();
        return new FormulaParser(text.StartsWith('~') ? text[1..].TrimStart() : text).Whole();
    }

    private static IEnumerable<Term> Crossed(List<Term> terms, List<Term> others) =>
        others.SelectMany(other => terms.Select(term => term.Times(other)));

    private Formula Whole()
    {
        Term[] terms = [.. Sum().OrderBy(term => term.Variables.Length)];
        if (!scanner.IsAtEnd)
        {
            throw scanner.Expected("+, * or :");
        }

        return terms.Length > 0 || hasIntercept
            ? new Formula(text, hasIntercept, terms, [.. offsets], randomEffect)
            : throw scanner.Fault("it leaves nothing to estimate. For a constant, write 1");
    }

    private List<Term> Sum()
    {
        List<Term> terms = [];
        bool isRemoval = scanner.Takes("-");
        do
        {
            if (!TakesIntercept(isRemoval) && !TakesRandomEffect(isRemoval) && !TakesOffset(isRemoval))
            {
                var more = Product();
                terms = isRemoval ? [.. terms.Where(term => !more.Exists(term.IsSameAs))] : Joined(terms, more);
            }

            isRemoval = scanner.Takes("-");
        }
        while (isRemoval || scanner.Takes("+"));

        return terms;
    }

    private List<Term> Product()
    {
        var terms = Interaction();
        while (scanner.Takes("*"))
        {
            var others = Interaction();
            terms = Joined(Joined(terms, others), Crossed(terms, others));
        }

        return terms;
    }

    private List<Term> Interaction()
    {
        var terms = Single();
        while (scanner.Takes(":"))
        {
            terms = Joined([], Crossed(terms, Single()));
        }

        return terms;
    }

    private List<Term> Single()
    {
        var terms = scanner.Takes("(") ? scanner.Bracketed(Sum) : [new Term([Variable()])];
        return scanner.Takes("^") ? throw scanner.Fault("^ stands only inside I(), as in weight + I(weight^2)") : terms;
    }

    private Variable Variable()
    {
        string name = scanner.Name();
        if (!scanner.Takes("("))
        {
            return new Variable(Expression.Name(name));
        }

        return WithCovariate(name switch
        {
            "factor" or "as.factor" => new(scanner.Bracketed(arithmetic.Whole), Transform.Factor),
            "scale" => new(scanner.Bracketed(arithmetic.Whole), Transform.Scale),
            "offset" => throw scanner.Fault("an offset can only be added"),
            _ => new(arithmetic.Call(name)),
        });
    }

    private Variable WithCovariate(Variable variable) =>
        variable.Expression.Names.Any() ? variable : throw scanner.Fault($"{variable} needs the name of a covariate");

    private bool TakesIntercept(bool isRemoval)
    {
        char digit = scanner.Peek();
        if (scanner.Depth > 0 || digit is not ('0' or '1') || !scanner.TakesWord($"{digit}"))
        {
            return false;
        }

        hasIntercept = (digit == '1') != isRemoval;
        return true;
    }

    private bool TakesOffset(bool isRemoval)
    {
        if (isRemoval || scanner.Depth > 0 || !TakesAll("offset", "("))
        {
            return false;
        }

        offsets.Add(WithCovariate(new(Expression.Within("offset", scanner.Bracketed(arithmetic.Whole)))));
        return true;
    }

    private bool TakesRandomEffect(bool isRemoval)
    {
        if (!TakesAll("(", "1", "|"))
        {
            return false;
        }

        if (isRemoval || scanner.Depth > 0 || randomEffect is not null)
        {
            throw scanner.Fault("a term such as (1|site) can only be added, and only once");
        }

        randomEffect = scanner.Bracketed(scanner.Name);
        return true;
    }

    /// <summary>Takes these symbols in turn, or none of them.</summary>
    private bool TakesAll(params string[] symbols)
    {
        int start = scanner.Place;
        bool areNext = Array.TrueForAll(symbols, scanner.Takes);
        scanner.Place = areNext ? scanner.Place : start;
        return areNext;
    }

    private List<Term> Joined(List<Term> terms, IEnumerable<Term> more)
    {
        List<Term> all = [.. terms];
        foreach (var term in more.Where(term => !all.Exists(term.IsSameAs)))
        {
            all.Add(all.Count < MostTerms ? term : throw scanner.Fault($"it has more than {MostTerms} terms"));
        }

        return all;
    }
}
