using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies;

/// <summary>Tells the columns of occasions in a sheet of capture histories from the columns that describe each animal.</summary>
internal static class OccasionColumns
{
    /// <summary>Null if there are none.</summary>
    public static SheetColumn[]? Find(Columns columns)
    {
        static bool Describes(string name) =>
            ColumnNames.IsLabel(name) || ColumnNames.IsTotal(name) || ColumnNames.IsRemark(name);
        SheetColumn[] open = [.. columns.Spare.Where(column => !Describes(column.Name))];

        // A mistyped cell must not make its whole column vanish, so most cells decide, and so do a column's namesakes.
        var plain = Array.FindAll(open, column => IsMostlySigns(columns.Sheet, column));
        var stems = plain.Where(HasNumber).Select(Stem).ToHashSet();
        bool IsNamesake(SheetColumn column) => HasNumber(column) && stems.Contains(Stem(column));
        var found = Array.FindAll(open, column => plain.Contains(column) || IsNamesake(column));
        if (found.Length < 2)
        {
            return null;
        }

        found = WithoutCovariates(columns.Sheet, found);
        stems.IntersectWith(found.Select(Stem));
        RequireNamedAlike(columns, found);
        columns.Use(found);
        if (columns.Spare.Any() || !Array.TrueForAll(found, HasNumber) || stems.Count > 1)
        {
            columns.Note($"took {Lists.Quoted(found)} as the occasions. Others can be listed (--ch)");
        }

        return stems.Count == 1 ? InOrder(found) : found;
    }

    /// <summary>A letter is a state only under a name such as "night 2": elsewhere it is a sex or a colour.</summary>
    public static bool IsMostlySigns(FieldSheet sheet, SheetColumn column)
    {
        bool IsState(string text) => text is [var letter] && char.IsAsciiLetter(letter) && HasNumber(column);
        bool IsSign(string text) => HistoryCells.PlainSign(text) is not null || IsState(text);

        var labels = sheet.CountLabels(column).ToList();
        int filled = labels.Sum(label => label.Value);
        int signs = labels.Where(label => IsSign(label.Key)).Sum(label => label.Value);
        return signs > filled / 2;
    }

    public static bool HasNumber(SheetColumn column) => column.Name.Any(char.IsAsciiDigit);

    /// <summary>The name without its number. Dates are all of one series, whatever their months.</summary>
    public static string Stem(SheetColumn column)
    {
        if (DateReader.IsDate(column.Name))
        {
            return "";
        }

        return string.Concat(ColumnNames.Key(column.Name).Where(letter => !char.IsAsciiDigit(letter)));
    }

    public static double? Number(SheetColumn column) =>
        NumberReader.Plain(string.Concat(column.Name.Where(char.IsAsciiDigit)));

    /// <summary>Each run of columns whose names differ only in their numbers.</summary>
    public static List<SheetColumn[]> SeriesAmong(IEnumerable<SheetColumn> columns) =>
        [.. columns.Where(HasNumber).GroupBy(Stem).Select(each => each.ToArray()).Where(each => each.Length > 1)];

    /// <summary>
    /// Whether it has a name that occasions often have, such as <c>night 2</c>, <c>y2</c> or <c>2024</c>.
    /// </summary>
    public static bool IsNamedSo(SheetColumn column) =>
        ColumnMeanings.IsOccasion(column.Name)
        || ColumnMeanings.IsSeason(column.Name)
        || Stem(column) is "" or "y" or "t" or "ch" or "cap" or "capture" or "caught" or "seen";

    /// <summary>Whether a series has a column for each of these occasions, or for all but one.</summary>
    public static bool RunsBeside(SheetColumn[] series, SheetColumn[] occasions) =>
        series.Length >= occasions.Length - 1 && !series.Select(Number).Except(occasions.Select(Number)).Any();

    /// <summary>
    /// Beside <c>y1</c> to <c>y4</c>, <c>wet1</c> to <c>wet4</c> are a covariate. Were they further occasions, some
    /// animal would have been caught only then.
    /// </summary>
    private static SheetColumn[] WithoutCovariates(FieldSheet sheet, SheetColumn[] found)
    {
        var series = SeriesAmong(found);
        if (series.Count < 2 || series.FindAll(each => IsNamedSo(each[0])) is not [var occasions])
        {
            return found;
        }

        bool IsCaught(Row row) =>
            Array.Exists(occasions, column => row.Text(column.Index) is { Length: > 0 } text
                && HistoryCells.PlainSign(text) != '0');
        bool IsCovariate(SheetColumn[] other) =>
            other != occasions && RunsBeside(other, occasions) && !ColumnMeanings.IsMarkSeen(other[0].Name);
        var covariates = series.Where(IsCovariate).SelectMany(each => each);
        return sheet.Rows.TrueForAll(IsCaught) ? [.. found.Except(covariates)] : found;
    }

    private static void RequireNamedAlike(Columns columns, SheetColumn[] found)
    {
        var odd = Array.Find(found, column => !HasNumber(column) || !column.IsNamed);
        if (odd is not null && found.Count(HasNumber) > 1)
        {
            var someOthers = found.Where(column => column != odd).Take(3);
            string example = string.Join(',', someOthers.Select(column => column.Name));
            throw columns.Fault($"'{odd.Name}' holds 0 and 1, but is not named like the other occasions. "
                + $"List the occasions with --ch, such as --ch {example},...");
        }
    }

    /// <summary>Only numbers that make one unbroken run are an order: y98, y99, y00 are not.</summary>
    public static SheetColumn[] InOrder(SheetColumn[] found)
    {
        SheetColumn[] sorted = [.. found.OrderBy(Number)];
        bool isUnbroken = Number(sorted[0]) is { } first && Numbering.RunsFrom(first, sorted.Select(Number));
        return isUnbroken ? sorted : found;
    }
}
