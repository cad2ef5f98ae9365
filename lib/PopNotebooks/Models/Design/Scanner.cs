using System.Globalization;

namespace PopNotebooks.Models.Design;

/// <summary>Reads the names, numbers and symbols of a formula in turn, and says where it goes wrong.</summary>
internal sealed class Scanner(string text)
{
    private const int MostBrackets = 10;

    /// <summary>The index of the next character. Setting it back takes back what was read.</summary>
    public int Place { get; set; }

    /// <summary>The brackets that are open.</summary>
    public int Depth { get; private set; }

    public bool IsAtEnd => Peek() == '\0' && Place >= text.Length;

    private char Next => Place < text.Length ? text[Place] : '\0';

    /// <summary>The next character that is not a space.</summary>
    public char Peek()
    {
        while (char.IsWhiteSpace(Next))
        {
            Place++;
        }

        return Next;
    }

    public bool Takes(string symbol)
    {
        Peek();
        bool isNext = text.AsSpan(Place).StartsWith(symbol);
        Place += isNext ? symbol.Length : 0;
        return isNext;
    }

    /// <summary>Takes a word only if it stands alone, and is not the start of a longer one.</summary>
    public bool TakesWord(string word)
    {
        int start = Place;
        bool standsAlone = Takes(word) && !IsInName(Next);
        Place = standsAlone ? Place : start;
        return standsAlone;
    }

    public void Expect(string symbol)
    {
        if (!Takes(symbol))
        {
            throw Expected(symbol);
        }
    }

    /// <summary>Reads what stands within a bracket that has just been opened, and closes it.</summary>
    public T Bracketed<T>(Func<T> read)
    {
        if (++Depth > MostBrackets)
        {
            throw Fault($"it has brackets more than {MostBrackets} deep");
        }

        var inner = read();
        Expect(")");
        Depth--;
        return inner;
    }

    public string Name()
    {
        if (Peek() == '`')
        {
            return Quoted("a name and a closing `");
        }

        if (!char.IsLetter(Next) && Next != '_')
        {
            throw Expected(Place == 0 ? "1 or the name of a covariate" : "the name of a covariate");
        }

        return Run(IsInName);
    }

    /// <summary>What stands between the next character and its twin.</summary>
    public string Quoted(string expected)
    {
        char mark = text[Place++];
        int end = text.IndexOf(mark, Place);
        string quoted = end > Place ? text[Place..end] : throw Expected(expected);
        Place = end + 1;
        return quoted;
    }

    public double Number()
    {
        string digits = Run(letter => char.IsAsciiDigit(letter) || letter == '.');
        return double.TryParse(digits, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw Fault($"'{digits}' is not a number");
    }

    public ArgumentException Expected(string what) =>
        Fault(Place < text.Length ? $"it needs {what} before '{text[Place..]}'" : $"it needs {what} at its end");

    public ArgumentException Fault(string why) => new($"The formula '{text}' cannot be read: {why}.");

    private static bool IsInName(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.';

    private string Run(Func<char, bool> belongs)
    {
        int start = Place;
        while (belongs(Next))
        {
            Place++;
        }

        return text[start..Place];
    }
}
