using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Says which passes or occasions a study had, including those on which it caught nothing and so has no row.</summary>
internal sealed class Schedule
{
    private readonly Columns columns;
    private readonly int? fixedCount;
    private readonly SheetColumn? countColumn;
    private readonly Visits? visits;

    /// <summary>With <paramref name="impliesVisits"/>, studies of one place share their occasions unless the options say otherwise.</summary>
    public Schedule(RecordSource source, Columns columns, OccasionReader? occasions, bool impliesVisits = false)
    {
        this.columns = columns;
        var description = source.Description;
        if (description.Passes is not null && description.Visit.Count > 0)
        {
            throw columns.Fault("--passes and --visit both say which passes were made. Give one of them");
        }

        if (description.Passes is { } made && NumberReader.Plain(made) is { } count)
        {
            if (!Limits.IsCountOfOccasions(count))
            {
                throw columns.Fault($"--passes takes a whole number from 1 to {Limits.Occasions}, not {made}");
            }

            fixedCount = (int)count;
        }
        else if (description.Passes is not null)
        {
            countColumn = columns.One(description.Passes, "--passes");
        }
        else if (description.Visit.Count > 0)
        {
            if (occasions is null)
            {
                throw columns.Fault("--visit needs a row for each pass, and this sheet has none. Use --passes");
            }

            bool isWholeSheet = description.Visit is [Visits.All] && columns.Sheet.Find(Visits.All) is null;
            visits = Visits.Named(source, isWholeSheet ? [] : columns.Listed(description.Visit, "--visit"), occasions);
        }
        else if (impliesVisits && occasions is not null)
        {
            visits = Visits.Implied(source, columns, occasions);
        }
    }

    /// <summary>Whether the user has said which passes were made.</summary>
    public bool IsStated => fixedCount is not null || countColumn is not null || visits is not null;

    /// <summary>The number that <c>--passes</c> gives for a study; null without it.</summary>
    public int? CountOf(List<Row> study)
    {
        if (countColumn is null)
        {
            return fixedCount;
        }

        var stated = study.FindAll(row => !NumberReader.IsMissing(row[countColumn.Index]));
        double? count = stated.Count > 0 ? columns.Sheet.Number(stated[0], countColumn) : null;
        if (count is null || !Limits.IsCountOfOccasions(count.Value))
        {
            const string Problem = "the number of passes that were made is needed. Fill it in";
            throw columns.Sheet.Problem(stated.FirstOrDefault(study[0]), countColumn, Problem);
        }

        foreach (var row in stated.Where(row => columns.Sheet.Number(row, countColumn) != count))
        {
            string problem = $"this says {row.Text(countColumn.Index)} passes, but row {stated[0].Number} of the same "
                + $"study says {count}. Mend it, or tell the studies apart with --by";
            throw columns.Sheet.Problem(row, countColumn, problem);
        }

        return (int)count;
    }

    /// <summary>The occasions of a study, in order.</summary>
    public Occasion[] Of(List<Row> study, OccasionReader reader)
    {
        Occasion[] seen = [.. study.Select(reader.Read).Distinct().OrderBy(occasion => occasion.Order)];
        if (CountOf(study) is { } count)
        {
            return Stated(count, seen, study, reader);
        }

        var shared = visits?.Of(study).ToList() ?? [];
        if (reader.IsPass && DifferInPasses(shared))
        {
            const string Problem = "this study pools visits with different numbers of passes. "
                + "Tell them apart with --by";
            throw columns.Sheet.Problem(study[0], null, Problem);
        }

        var ofVisits = shared.SelectMany(visit => visit.Keys);
        Occasion[] all = [.. seen.Union(ofVisits).OrderBy(occasion => occasion.Order)];
        Limits.CheckOccasions(columns.Sheet.Name, all.Length);
        return reader.IsPass ? Occasion.UpTo(all[^1].Order) : all;
    }

    /// <summary>A row of any species from that occasion of the study's visit.</summary>
    public IEnumerable<Row> Witnesses(List<Row> study, Occasion occasion) =>
        (visits?.Of(study) ?? []).Where(visit => visit.ContainsKey(occasion)).Select(visit => visit[occasion]);

    private static bool DifferInPasses(List<Dictionary<Occasion, Row>> visits)
    {
        var lastPasses = visits.Select(visit => visit.Keys.Max(pass => pass.Order));
        return lastPasses.Distinct().Count() > 1;
    }

    private Occasion[] Stated(int count, Occasion[] seen, List<Row> study, OccasionReader reader)
    {
        var numbered = Occasion.UpTo(count);
        if (seen.All(numbered.Contains))
        {
            return numbered;
        }

        if (!reader.IsPass && seen.Length == count)
        {
            return seen;
        }

        var stray = study.Find(row => !numbered.Contains(reader.Read(row)));
        string problem = reader.IsPass
            ? $"this is pass {reader.Read(stray).Label}, but --passes says that {count} were made. "
                + "Mend it, or leave out such rows with --where"
            : $"the study has rows for {seen.Length} occasions, "
                + $"and --passes cannot say when the others of its {count} were. Number them, or use --visit";
        throw columns.Sheet.Problem(stray, reader.Columns[0], problem);
    }
}
