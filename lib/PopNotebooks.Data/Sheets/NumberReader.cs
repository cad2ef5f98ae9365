using System.Globalization;
using System.Text.RegularExpressions;

namespace PopNotebooks.Data.Sheets;

/// <summary>Reads numbers as the file writes them, whatever the machine's locale.</summary>
internal sealed partial class NumberReader
{
    private readonly char? statedMark;
    private readonly char delimiter;
    private readonly Lazy<char?> evidentMark;

    public NumberReader(List<Row> rows, char delimiter, char? statedMark)
    {
        if (statedMark is not (null or '.' or ','))
        {
            throw new FieldSheetException($"The decimal mark is '.' or ',', not '{statedMark}'.");
        }

        this.statedMark = statedMark;
        this.delimiter = delimiter;
        evidentMark = new Lazy<char?>(() => Evidence(rows));
    }

    public static bool IsMissing(object? cell)
    {
        if (cell is null or "")
        {
            return true;
        }

        return cell is string { Length: <= 4 } text && !char.IsAsciiDigit(text[0]) && StandsForNothing(text);
    }

    /// <summary>Such as #N/A or #DIV/0!: a spreadsheet's word that it failed, which is no blank.</summary>
    public static bool IsError(string text) =>
        text is "#N/A" or "#NV" or "#NAME?" or ['#', >= 'A' and <= 'Z', .., '!'];

    /// <summary>A number written with a decimal point, as programs and our own files write it; null if it is none.</summary>
    public static double? Plain(string text) => Parse(text.Trim(), '.');

    /// <summary>The number in an option, where a comma is a decimal mark too; null if it is none.</summary>
    public static double? OfOption(string text) => Plain(text.Replace(',', '.'));

    /// <summary>True for a 1 and false for a 0, however a program wrote it: 1.0, 1,0 or 1.00E+00. Else null.</summary>
    public static bool? OneOrZero(string text)
    {
        string plain = ColumnNames.Plain(text).Replace(',', '.');

        // 01 is a capture history, and 1,000 may be a thousand.
        bool isSomethingElse = plain is [_, not ('.' or 'E' or 'e'), ..] or "1.000";
        return isSomethingElse ? null : Plain(plain) switch { 1 => true, 0 => false, _ => null };
    }

    public static bool IsPlainInteger(string text) => Plain(text) is { } number && double.IsInteger(number);

    public static bool LooksNumeric(string text) => (Parse(text, '.') ?? Parse(text, ',')) is not null;

    /// <summary>The number in a cell; null if there is none, with the problem in words.</summary>
    public double? Read(object cell, bool isCount, out string problem)
    {
        problem = "";
        if (cell is not string text)
        {
            return cell as double? ?? (cell as MergedNumber)?.Value;
        }

        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long whole))
        {
            return whole;
        }

        double? plain = statedMark == ',' ? null : PlainDecimal(text);
        return plain ?? WithEitherMark(text, isCount, ref problem);
    }

    private double? WithEitherMark(string text, bool isCount, ref string problem)
    {
        double? withPoint = statedMark == ',' ? null : Parse(text, '.');
        double? withComma = statedMark == '.' ? null : Parse(text, ',');
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            problem = $"'{text}' is not a number. Type the number alone, or leave the cell empty if there is none";
            return withPoint ?? withComma;
        }

        // Left: one mark and three digits, such as 1.234.
        char? mark = evidentMark.Value ?? UsualMarkBeside(delimiter);
        if (mark is not null)
        {
            return mark == '.' ? withPoint : withComma;
        }

        if (isCount && !text.EndsWith("000", StringComparison.Ordinal))
        {
            return double.IsInteger(withPoint.Value) ? withPoint : withComma;
        }

        string doubt = FormattableString.Invariant($"'{text}' could be {withPoint} or {withComma}");
        problem = $"{doubt}. Say which is the decimal mark (--decimal . or --decimal ,)";
        return null;
    }

    /// <summary>A number such as -0.25 has one reading. Three decimals could be a group of thousands.</summary>
    private static double? PlainDecimal(string text)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        int decimals = text.Length - 1 - text.LastIndexOf('.');
        bool isPlain = decimals != 3 && text is [.., >= '0' and <= '9'];
        bool isRead = double.TryParse(text, Style, CultureInfo.InvariantCulture, out double value);
        return isPlain && isRead && double.IsFinite(value) ? value : null;
    }

    private static bool StandsForNothing(string text) => text.ToUpperInvariant()
        is "NA" or "N/A" or "N.A." or "NULL" or "NAN" or "-" or "--" or "–" or "—" or "−" or ".";

    private static char? UsualMarkBeside(char delimiter) => delimiter switch
    {
        ',' => '.',
        ';' => ',',
        _ => null,
    };

    private static double? Parse(string text, char mark)
    {
        text = ColumnNames.Plain(text).Replace('−', '-');
        var shape = mark == '.' ? WithPoint() : WithComma();
        if (!shape.IsMatch(text))
        {
            return null;
        }

        // What else the shape allows only groups the thousands.
        bool IsKept(char sign) => sign == mark || char.IsAsciiLetterOrDigit(sign) || sign is '+' or '-';
        string bare = string.Concat(text.Where(IsKept)).Replace(mark, '.');
        bool isRead = double.TryParse(bare, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isRead && double.IsFinite(value) ? value : null;
    }

    /// <summary>The decimal mark that the file's other numbers prove, if they all agree.</summary>
    private static char? Evidence(List<Row> rows)
    {
        static char? MarkProvedBy(string text) => (Parse(text, '.'), Parse(text, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

        var texts = rows.SelectMany(row => row.Cells).OfType<string>();
        var punctuated = texts.Where(text => text.AsSpan().ContainsAny('.', ','));
        char[] proved = [.. punctuated.Select(MarkProvedBy).OfType<char>().Distinct().Take(2)];
        return proved is [var only] ? only : null;
    }

    [GeneratedRegex(@"^[+-]?(?:(?:[1-9][0-9]{0,2}(?:[, '’][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex("^[+-]?(?:(?:[1-9][0-9]{0,2}(?:[. '’][0-9]{3})+|[0-9]+)(?:,[0-9]*)?|,[0-9]+)(?:[eE][+-]?[0-9]+)?$")]
    private static partial Regex WithComma();
}
