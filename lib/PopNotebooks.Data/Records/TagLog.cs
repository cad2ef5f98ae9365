using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Turns a row for each capture into a row for each animal: its tag, its history and its covariates at first capture.</summary>
internal sealed class TagLog
{
    private static readonly object Released = 1.0;
    private static readonly object Lost = -1.0;

    private readonly RecordSource source;
    private readonly Columns columns;
    private readonly SheetColumn tag;
    private readonly SheetColumn? lost;
    private readonly LoggedStates? states;
    private readonly OccasionReader occasions;
    private readonly Schedule schedule;
    private readonly SheetColumn[] covariates;
    private readonly TidyTable table;
    private readonly TagLogNotes notes;
    private readonly SharedOccasions? sharing;
    private readonly Dictionary<string, string> histories = [];

    private TagLog(RecordSource source, bool hasStates)
    {
        this.source = source;
        columns = source.ColumnsFor(source.Description);
        tag = columns.One(source.Description.Tag!, "--tag");
        occasions = RowOrder.OfLog(columns);
        lost = columns.Optional("lost");
        states = hasStates ? new LoggedStates(columns) : null;
        schedule = new Schedule(source, columns, occasions, impliesVisits: true);
        covariates = [.. columns.Spare.Where(column => ColumnNames.Key(column.Name) is not ("ch" or "freq"))];
        notes = new TagLogNotes(source, columns, tag, occasions);
        sharing = SharedOccasions.Of(source, columns, occasions);

        table = new TidyTable(source, columns) { Names = { tag.Name, "ch", "freq" } };
        table.Names.AddRange(covariates.Select(column => column.Name));
        table.Roles["ch"] = "ch";
        table.Roles["freq"] = "freq";
        table.Roles["occasion"] = null;
        table.Roles["lost"] = null;
        table.Roles[LoggedStates.Role.Name] = null;
    }

    /// <summary>Null without <c>--tag</c>.</summary>
    public static TidyTable? Tidy(RecordSource source, bool canCountRows, bool hasStates = false)
    {
        var description = source.Description;
        if (description.Tag is null)
        {
            if (description.Roles.ContainsKey(LoggedStates.Role.Name))
            {
                throw new FieldSheetException(
                    "--state is for a log with a row for each capture, so it goes with --tag. "
                        + "Columns that hold the state of each occasion are listed with --ch.");
            }

            bool statesOccasions = description.Passes is not null || description.Visit.Count > 0;
            if (statesOccasions && !canCountRows)
            {
                throw new FieldSheetException($"For {description.WantedBy}, --passes and --visit go with --tag.");
            }

            return null;
        }

        bool namesHistories = description.Roles.ContainsKey("ch") || description.Roles.ContainsKey("freq");
        if (description.WasMarked is not null || namesHistories)
        {
            throw new FieldSheetException(
                "--tag makes the histories from a log, so it cannot go with --was-marked, --ch or --freq.");
        }

        return new TagLog(source, hasStates).Table();
    }

    private TidyTable Table()
    {
        table.AddEach(Groups.Of(columns, WithSettledSex()), AddStudy);
        notes.Write();
        sharing?.Write();
        return table;
    }

    /// <summary>An animal whose sex was entered in two ways must not fall into two studies, so its first is put in every row.</summary>
    private List<Row> WithSettledSex()
    {
        if (Array.Find(columns.By, column => ColumnMeanings.IsSex(column.Name)) is not { } sex)
        {
            return columns.Sheet.Rows;
        }

        SheetColumn[] identity = [.. columns.By.Where(column => column != sex), tag];
        var animals = columns.Sheet.Rows.GroupBy(row => Groups.Key(row, identity), StringComparer.OrdinalIgnoreCase);
        List<Row> settled = [];
        foreach (var animal in animals)
        {
            List<Row> captures = [.. animal.OrderBy(row => occasions.Find(row)?.Order)];
            bool isUntagged = NumberReader.IsMissing(captures[0][tag.Index]);
            if (isUntagged)
            {
                settled.AddRange(captures);
                continue;
            }

            notes.CheckUnchanged(captures, sex);
            object? firstSex = FirstRecorded(captures, sex);
            settled.AddRange(captures.Select(row => WithCell(row, sex, firstSex)));
        }

        return [.. settled.OrderBy(row => row.Number)];
    }

    private static Row WithCell(Row row, SheetColumn column, object? value)
    {
        object?[] cells = new object?[Math.Max(row.Cells.Length, column.Index + 1)];
        row.Cells.CopyTo(cells, 0);
        cells[column.Index] = value;
        return row with { Cells = cells };
    }

    private void AddStudy(List<Row> study)
    {
        var times = schedule.Of(study, occasions);
        var placeOf = times.Index().ToDictionary(each => each.Item, each => each.Index);
        var (animals, untagged) = AnimalsOf(study);
        foreach (var captures in animals.Values)
        {
            captures.Sort(ByOccasionThenRow);
            RequireNoneAfterLoss(captures);
            states?.RequireOneAtATime(captures, occasions);
        }

        // From here on nothing is refused, so no row is entered twice in the account.
        var facts = new StudyFacts
        {
            Occasions = times,
            Intervals = occasions.TellsTime ? Intervals(times) : null,
            StateNames = states?.Names,
        };
        untagged.ForEach(row => source.Account.Enter(row, "left out as untagged"));
        notes.CheckStudy(study[0], times, animals.Keys, untagged.Count);
        sharing?.Check(study, times);
        foreach (var (name, captures) in animals)
        {
            notes.CheckAnimal(captures);
            object?[] cells = [name, History(captures, placeOf), IsLost(captures[^1]) ? Lost : Released];
            var covariateCells = covariates.Select(column => FirstRecorded(captures, column));
            table.Add(LabelledAs(study[0], captures[0]), cells.Concat(covariateCells), facts);
        }
    }

    private int ByOccasionThenRow(Row first, Row second)
    {
        int byOccasion = occasions.Read(first).Order.CompareTo(occasions.Read(second).Order);
        return byOccasion != 0 ? byOccasion : first.Number.CompareTo(second.Number);
    }

    /// <summary>Every animal takes the study's first spelling of its labels, and keeps the number of its own first row.</summary>
    private static Row LabelledAs(Row study, Row capture) => study with { Number = capture.Number };

    private static double[] Intervals(Occasion[] times) =>
        [.. times.Zip(times.Skip(1), (earlier, later) => later.Order - earlier.Order)];

    private static object? FirstRecorded(List<Row> captures, SheetColumn column) =>
        captures.Select(row => row[column.Index]).FirstOrDefault(cell => !NumberReader.IsMissing(cell));

    private (Dictionary<string, List<Row>> Animals, List<Row> Untagged) AnimalsOf(List<Row> study)
    {
        Dictionary<string, List<Row>> animals = new(StringComparer.OrdinalIgnoreCase);
        List<Row> untagged = [];
        foreach (var row in study)
        {
            if (Tags.Read(columns.Sheet, row, tag) is not { } name)
            {
                untagged.Add(row);
                continue;
            }

            if (!animals.TryGetValue(name, out var captures))
            {
                animals[name] = captures = [];
            }

            captures.Add(row);
        }

        // Many logs enter 0 for no tag. An animal that really is number 0 is not caught twice on one occasion.
        if (animals.TryGetValue("0", out var zeros) && zeros.DistinctBy(occasions.Read).Count() < zeros.Count)
        {
            untagged.AddRange(zeros);
            animals.Remove("0");
        }

        if (animals.Count == 0)
        {
            throw columns.Sheet.Problem(study[0], tag, "no animal of this study has a tag. Leave it out with --where");
        }

        return (animals, untagged);
    }

    private string History(List<Row> captures, Dictionary<Occasion, int> placeOf)
    {
        char[] digits = new char[placeOf.Count];
        Array.Fill(digits, '0');
        foreach (var row in captures)
        {
            int place = placeOf[occasions.Read(row)];
            if (digits[place] != '0')
            {
                source.Account.Enter(row, "left out as a repeat of a tag within one occasion");
            }

            digits[place] = states?.LetterOf(row) ?? '1';
        }

        // Many animals share a history, and so can share its text.
        string history = new(digits);
        return histories.TryAdd(history, history) ? history : histories[history];
    }

    private bool IsLost(Row row) => lost is not null && YesOrNo.Read(columns.Sheet, row, lost);

    private void RequireNoneAfterLoss(List<Row> captures)
    {
        int loss = captures.FindIndex(IsLost);
        if (loss >= 0 && !IsLost(captures[^1]))
        {
            string problem = $"this animal was not released in row {captures[loss].Number}, yet is caught again. "
                + "Mend one of the rows";
            throw columns.Sheet.Problem(captures[^1], tag, problem);
        }
    }
}
