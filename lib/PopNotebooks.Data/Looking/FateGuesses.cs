using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Looking;

/// <summary>Guesses for a sheet with each animal's start, end and fate.</summary>
internal static class FateGuesses
{
    private const int DaysForDays = 60;
    private const int DaysForWeeks = 550;

    private static readonly string[] Starts =
    [
        "start", "first", "entry", "enter", "entered", "begin", "from", "in", "tagged", "tagging", "collared",
        "deployed", "released", "release", "capture", "captured",
    ];

    private static readonly string[] Ends = ["end", "last", "exit", "stop", "to", "until", "out", "final"];

    private static readonly string[] Fates =
        ["fate", "status", "outcome", "event", "died", "dead", "death", "mortality", "alive", "survived"];

    public static IEnumerable<Guess> For(SheetProfile sheet)
    {
        var fate = sheet.Called("fate") ?? sheet.First(column => HoldsFates(sheet, column));
        var times = sheet.Columns.Where(column => column != fate && (column.IsDate || column.IsOrdinal)).ToList();
        var dates = times.FindAll(column => column.IsDate);
        var start = times.Find(column => column.Words.Any(Starts.Contains));
        var end = times.Find(column => column != start && column.Words.Any(Ends.Contains));
        if (dates.Count == 2 && (start is not { IsDate: true } || end is not { IsDate: true }))
        {
            bool isReversed = start == dates[1] || end == dates[0];
            (start, end) = isReversed ? (dates[1], dates[0]) : (dates[0], dates[1]);
        }

        if (fate is null || end is null)
        {
            return [];
        }

        string from = start is null ? "" : $" from '{start.Name}'";
        string why =
            $"Each row is an animal that was followed{from} until '{end.Name}', with its fate in '{fate.Name}'.";
        var guess = new Guess(why, LiveAndDeadPairs.Model, start is null ? Strength.Likely : Strength.Plain)
            .With("by", sheet.Dividing(sheet.Species))
            .Naming("start", start)
            .Naming("end", end)
            .Naming("fate", fate);
        return end.IsDate && start is not null ? ByPeriod(guess, sheet, start, end) : [guess];
    }

    private static bool HoldsFates(SheetProfile sheet, ColumnProfile column)
    {
        var words = new FateWords(sheet.Sheet, column.Column);
        return column.Words.Any(Fates.Contains)
            ? column.Mostly(text => words.Died(text) is not null)
            : column.Mostly(text => text.Length > 1 && FateWords.IsWord(text));
    }

    private static Guess[] ByPeriod(Guess guess, SheetProfile sheet, ColumnProfile start, ColumnProfile end)
    {
        try
        {
            var dates = new DateColumn(sheet.Sheet, start.Column, end.Column);
            var days = start.Labels.Concat(end.Labels).Select(label => dates[label]?.DayNumber).ToList();
            string period = (days.Max() - days.Min()) switch
            {
                <= DaysForDays => "day",
                <= DaysForWeeks => "week",
                _ => "month",
            };
            var cut = guess.Adding($"Each {period} is an interval.").With("period", period);
            var dayFirst = cut.Adding("The day comes before the month.").With("dates", "day-first");
            var monthFirst = cut.Adding("The month comes before the day.").With("dates", "month-first");
            return dates.Doubtful is null ? [cut] : [dayFirst, monthFirst];
        }
        catch (FieldSheetException)
        {
            // Trying the guess gives the message.
            return [guess];
        }
    }
}
