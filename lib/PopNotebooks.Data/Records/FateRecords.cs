using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>
/// Turns each animal's start, end and fate into MARK's pairs: 10 lived, 11 died, 00 was not followed.
/// </summary>
internal sealed class FateRecords
{
    public const int MostIntervals = Limits.Occasions - 1;

    private readonly RecordSource source;
    private readonly Columns columns;
    private readonly FollowUps followUps;
    private readonly FateWords fates;
    private readonly SheetColumn[] others;
    private readonly TidyTable table;
    private readonly List<string> schedules = [];

    private FateRecords(RecordSource source)
    {
        this.source = source;
        columns = source.ColumnsFor(source.Description);
        followUps = new FollowUps(columns);
        fates = new FateWords(columns.Sheet, columns.Required("fate"));
        others = [.. columns.Spare.Where(column => ColumnNames.Key(column.Name) != "ch")];

        table = new TidyTable(source, columns) { Names = { "ch" }, Roles = { ["ch"] = "ch" } };
        table.Names.AddRange(others.Select(column => column.Name));
        Array.ForEach(Roles, role => table.Roles[role.Name] = null);
    }

    public static ColumnRole[] Roles { get; } =
    [
        new("start", "The first interval, or the date, from which the animal was followed"),
        new("end", "The interval or date of its death, or the last that it is known to have lived through"),
        new("fate", "Whether it died (dead, died, 1) or not (alive, censored, lost, 0)"),
    ];

    /// <summary>Null for a sheet that has the pairs already.</summary>
    public static TidyTable? Tidy(RecordSource source)
    {
        var columns = source.ColumnsFor(source.Description);
        bool namesEnds = Roles.Any(role => columns.IsNamed(role.Name)) || source.Description.Period is not null;
        if (namesEnds && columns.IsNamed("ch"))
        {
            throw columns.Fault("--ch names MARK's pairs, so it cannot go with --start, --end, --fate or --period");
        }

        bool hasEnds = !columns.Has("ch") && Roles.Any(role => columns.Has(role.Name));
        return namesEnds || hasEnds ? new FateRecords(source).Table() : null;
    }

    private static string PairsOf(FollowUp animal, int first, int last)
    {
        string Pair(int interval)
        {
            if (interval < animal.First || interval > animal.Last)
            {
                return "00";
            }

            return animal.Died && interval == animal.Last ? "11" : "10";
        }

        return string.Concat(Enumerable.Range(first, last - first + 1).Select(Pair));
    }

    private TidyTable Table()
    {
        columns.Note(fates.Reading);
        columns.Note(followUps.Reading);
        table.AddEach(Groups.Of(columns, order: null), AddStudy);
        if (schedules.Count > 0)
        {
            columns.Note($"made fates of {Lists.Some(schedules, "; ")}");
        }

        return table;
    }

    private void AddStudy(List<Row> study)
    {
        var animals = WithoutUnfinishedInterval(study, [.. study.Select(row => followUps.Read(row, fates.Died(row)))]);
        var followed = Array.FindAll(animals, animal => !animal.IsEmpty);
        if (followed.Length == 0)
        {
            string problem = $"no animal of this study was followed through a whole {followUps.Unit}. "
                + "Choose a shorter --period";
            throw columns.Sheet.Problem(study[0], null, problem);
        }

        var (first, last) = (followed.Min(animal => animal.First), followed.Max(animal => animal.Last));
        var intervals = IntervalsOf(study, first, last);

        // From here on nothing is refused, so no row is entered twice in the account.
        var facts = new StudyFacts { Occasions = intervals };
        foreach (var (row, animal) in study.Zip(animals))
        {
            if (animal.IsEmpty)
            {
                string why = animal.Died ? "dead before their first" : "followed through no";
                source.Account.Enter(row, $"left out as {why} whole {followUps.Unit}");
                continue;
            }

            var cells = others.Select(column => row[column.Index]).Prepend(PairsOf(animal, first, last));
            table.Add(study[0] with { Number = row.Number }, cells, facts);
        }
    }

    /// <summary>
    /// Where a study ends partway through an interval, that would hold its deaths and none of its survivors.
    /// </summary>
    private FollowUp[] WithoutUnfinishedInterval(List<Row> study, FollowUp[] animals)
    {
        int last = animals.Max(animal => animal.Last);
        bool isLivedThrough = Array.Exists(animals, animal => !animal.Died && !animal.IsEmpty && animal.Last == last);
        bool isBegun = Array.Exists(animals, animal => animal.EndsPartway && animal.Last == last - 1);
        bool DiesInIt(FollowUp animal) => animal.Died && !animal.IsEmpty && animal.Last == last;
        if (isLivedThrough || !isBegun || !Array.Exists(animals, DiesInIt))
        {
            return animals;
        }

        var rows = study.Where((_, index) => DiesInIt(animals[index])).Select(row => row.Number);
        columns.Note($"the records end partway through a {followUps.Unit}, which was left out with the deaths in it "
            + $"({Lists.Rows(rows)}). Those animals count as alive until then");
        FollowUp Cut(FollowUp animal) => DiesInIt(animal) ? new(animal.First, last - 1, Died: false) : animal;
        return Array.ConvertAll(animals, Cut);
    }

    private Occasion[] IntervalsOf(List<Row> study, int first, int last)
    {
        int count = last - first + 1;
        string span = $"{followUps.IntervalAt(first).Label} to {followUps.IntervalAt(last).Label}";
        if (count > MostIntervals)
        {
            throw columns.Fault($"a study has {Digits.Fixed(count, 0)} intervals ({span}), and the limit is "
                + $"{MostIntervals}. Check the starts and ends, or cut dates by a longer --period");
        }

        string forStudy = columns.By.Length > 0 ? $" for '{columns.NameOf(study[0])}'" : "";
        string renumbered = first == 1 ? "" : ", which the estimates number from 1";
        schedules.Add($"{Lists.Counted(count, "interval")} ({span}{renumbered}){forStudy}");
        return [.. Enumerable.Range(first, count).Select(followUps.IntervalAt)];
    }
}
