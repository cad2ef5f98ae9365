using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>
/// The intervals through which an animal was followed. There are none if the last is before the first.
/// </summary>
/// <param name="First">The order of the first.</param>
/// <param name="Last">That of the one in which it died, or of the last that it lived through.</param>
/// <param name="Died">Whether it died.</param>
internal readonly record struct FollowUp(int First, int Last, bool Died)
{
    /// <summary>Whether it was last known alive partway through the interval after its last.</summary>
    public bool EndsPartway { get; init; }

    public bool IsEmpty => Last < First;
}

/// <summary>Reads the start and end of each animal, from the numbers of intervals or from dates.</summary>
internal sealed class FollowUps
{
    private const int LargestNumber = 1_000_000;

    private readonly FieldSheet sheet;
    private readonly SheetColumn? start;
    private readonly SheetColumn end;
    private readonly DateColumn? dates;
    private readonly Period period;

    public FollowUps(Columns columns)
    {
        sheet = columns.Sheet;
        start = columns.Optional("start");
        end = columns.Required("end");
        period = columns.Description.Period ?? Period.Day;
        if (DateColumn.Holds(sheet, end, isExpected: columns.Description.Period is not null))
        {
            dates = new DateColumn(sheet, start ?? throw columns.Missing("start"), end);
            if (dates.Doubtful is not null)
            {
                throw dates.Doubt();
            }
        }
        else if (columns.Description.Period is not null)
        {
            throw columns.Fault($"--period is for dates, but '{end.Name}' holds none");
        }
    }

    /// <summary>What an interval is called.</summary>
    public string Unit => dates is null ? "interval" : Choices.NameOf(period);

    /// <summary>Exactly how the ends are read.</summary>
    public string Reading
    {
        get
        {
            if (dates is null)
            {
                string from = start is null
                    ? "interval 1, since no column is named for its start (--start)"
                    : $"the beginning of the interval in '{start.Name}'";
                return $"an animal counts from {from}. One that died did so in the interval in '{end.Name}'. "
                    + "One that is alive or lost counts up to its last whole interval, which is taken to be that one";
            }

            string span = period == Period.Week ? "week, Monday to Sunday," : Unit;
            return $"each {span} is an interval, and survival is for one {Unit} (--period). "
                + $"An animal counts from the first {Unit} that begins on or after its '{start!.Name}'. "
                + $"One that died did so in the {Unit} of its '{end.Name}'. One that is alive or lost counts up to "
                + $"its last whole {Unit}, and is taken to have lived through the day of its '{end.Name}'";
        }
    }

    public FollowUp Read(Row row, bool died)
    {
        sheet.RequireAligned(row);
        return dates is null ? OfNumbers(row, died) : OfDates(row, died);
    }

    /// <summary>The interval that has this order.</summary>
    public Occasion IntervalAt(int order) =>
        dates is null ? Occasion.Numbered(order) : Occasion.Of(FirstDay(order), period);

    private FollowUp OfNumbers(Row row, bool died)
    {
        var followed = new FollowUp(start is null ? 1 : NumberIn(row, start), NumberIn(row, end), died);
        return followed.IsEmpty ? throw EndsBeforeStart(row) : followed;
    }

    private FollowUp OfDates(Row row, bool died)
    {
        var (from, until) = (DateIn(row, start!), DateIn(row, end));
        if (until < from)
        {
            throw EndsBeforeStart(row);
        }

        int first = OrderOf(from.AddDays(-1)) + 1;
        int last = died ? OrderOf(until) : OrderOf(until.AddDays(1)) - 1;
        return new(first, last, died) { EndsPartway = last < OrderOf(until) };
    }

    private int OrderOf(DateOnly date) => (int)Occasion.Of(date, period).Order;

    private DateOnly FirstDay(int order) => period switch
    {
        Period.Week => DateOnly.FromDayNumber(7 * order),
        Period.Month => new((order - 1) / 12, ((order - 1) % 12) + 1, 1),
        Period.Year => new(order, 1, 1),
        _ => DateOnly.FromDayNumber(order),
    };

    private int NumberIn(Row row, SheetColumn column)
    {
        string text = FilledText(row, column);
        double? number = sheet.NumberIfAny(row[column.Index]) ?? OccasionWords.Read(text)?.Number;
        if (number is >= 1 and <= LargestNumber && double.IsInteger(number.Value))
        {
            return (int)number;
        }

        string cure = number == 0 && column == start
            ? "If these are times since the study began, add 1 to every start"
            : "Give the number of the interval, or dates in both columns";
        throw sheet.Problem(row, column, $"'{text}' is no interval: they are whole numbers from 1. {cure}");
    }

    /// <summary>Databases write the last day of the calendar for an end that has not come.</summary>
    private DateOnly DateIn(Row row, SheetColumn column) =>
        dates![FilledText(row, column)] is { Year: > 1 and < 9999 } date
            ? date
            : throw sheet.Problem(row, column, $"'{row.Text(column.Index)}' is no date. Write it as the others are");

    private string FilledText(Row row, SheetColumn column)
    {
        if (!NumberReader.IsMissing(row[column.Index]))
        {
            return row.Text(column.Index);
        }

        string problem = column == end
            ? "the end is missing. For an animal that did not die, give the last time that it was known to be alive"
            : "the start is missing. Fill it in";
        throw sheet.Problem(row, column, problem);
    }

    private FieldSheetException EndsBeforeStart(Row row) => sheet.Problem(
        row, end, $"the end, {row.Text(end.Index)}, is before the start, {row.Text(start!.Index)}. Mend one of them");
}
