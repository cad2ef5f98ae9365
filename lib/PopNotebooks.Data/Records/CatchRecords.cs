using PopNotebooks.Data.Sheets;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Records;

/// <summary>Counts or sums rows into a table with a row for each study and a column for each pass.</summary>
internal sealed class CatchRecords
{
    private readonly RecordSource source;
    private readonly Columns columns;
    private readonly Passes? layout;
    private readonly OccasionReader? passes;
    private readonly Schedule schedule;
    private readonly CatchTotals totals;

    private CatchRecords(RecordSource source, Columns columns)
    {
        this.source = source;
        this.columns = columns;
        AnimalsInRow? animals = null;
        if (source.Description.CountRows)
        {
            passes = RowOrder.OfPasses(columns)?.Occasions ?? throw columns.Missing("pass");
            animals = new AnimalsInRow(columns, "catch");
        }
        else
        {
            layout = new Passes(columns);
            if (!layout.IsWide)
            {
                passes = layout.Order?.Occasions ?? throw columns.Missing("pass");
            }
        }

        schedule = new Schedule(source, columns, passes);
        totals = new CatchTotals(source, columns, schedule, layout, animals);
    }

    private FieldSheet Sheet => columns.Sheet;

    /// <inheritdoc cref="RecordLayout.Catches"/>
    public static TidyTable? Tidy(RecordSource source, string[] alongside, string? siteRole)
    {
        var description = source.Description;
        if (description is { CountRows: false, Sum: false, Passes: null, Visit.Count: 0 })
        {
            return null;
        }

        string sites = siteRole is null ? "" : ColumnOfSites(source, siteRole);
        if (!string.IsNullOrEmpty(sites))
        {
            description = description with { By = [.. description.By, sites] };
        }

        var records = new CatchRecords(source, source.ColumnsFor(description));
        return records.Table(alongside, carriesCovariates: siteRole is not null);
    }

    /// <summary>Empty if the sheet has none.</summary>
    private static string ColumnOfSites(RecordSource source, string siteRole)
    {
        string calledSo = source.Kept.Find(siteRole)?.Name ?? "";
        return source.Description.Roles.GetValueOrDefault(siteRole, calledSo);
    }

    /// <summary>Such as pass1, pass2, pass3.</summary>
    private static IEnumerable<string> NumberedNames(string role, int width) =>
        Enumerable.Range(1, width).Select(pass => $"{role}{pass}");

    private static object? FirstFilled(List<Row> study, SheetColumn column) =>
        study.Select(row => row[column.Index]).FirstOrDefault(cell => cell is not null);

    /// <summary>A study with fewer passes than the table has blanks for the rest.</summary>
    private static IEnumerable<object?> Padded(double[] values, int width) =>
        values.Cast<object?>().Concat(new object?[width - values.Length]);

    private TidyTable Table(string[] alongside, bool carriesCovariates)
    {
        var studies = Studies();
        var efforts = alongside
            .Select(role => PassValues.Find(columns, layout, role, schedule))
            .OfType<PassValues>()
            .ToList();
        var covariates = carriesCovariates ? ConstantColumns(studies) : [];
        SheetColumn[] changing = [.. columns.Spare.Except(covariates).Where(source.Description.IsCovariate)];
        int width = studies.Max(PassesAtMost);

        var table = new TidyTable(source, columns);
        table.Names.AddRange(covariates.Select(column => column.Name));
        table.Names.AddRange(NumberedNames("pass", width));
        table.Names.AddRange(efforts.SelectMany(effort => NumberedNames(effort.Role, width)));
        table.Names.AddRange(changing.SelectMany(column => NumberedNames(ColumnNames.WithoutUnit(column.Name), width)));

        string[] rolesTidiedAway = ["catch", "pass", "occasion", .. alongside];
        foreach (string role in rolesTidiedAway)
        {
            table.Roles[role] = null;
        }

        table.Roles["catch"] = string.Join(',', NumberedNames("pass", width));
        table.AddEach(studies, study =>
        {
            var (catches, rowsOfPass) = passes is null ? totals.OfColumns(study) : totals.OfRows(study, passes);
            var effortsByPass = efforts.Select(effort =>
                effort.Of(study, rowsOfPass, isSummed: source.Description.Sum));
            var series = effortsByPass.Prepend(catches).ToList();
            var passCells = series.SelectMany(values => Padded(values, width));
            var covariateCells = covariates.Select(column => FirstFilled(study, column));
            var changingCells = changing.SelectMany(column => ByPass(study, column, width));
            table.Add(study[0], covariateCells.Concat(passCells).Concat(changingCells));
        });

        NoteJudgements(studies, alongside);
        return table;
    }

    /// <summary>A covariate's value in each pass, on which the rows of that pass must agree.</summary>
    private object?[] ByPass(List<Row> study, SheetColumn column, int width)
    {
        object?[] cells = new object?[width];
        Occasion[] made = passes is null ? [] : schedule.Of(study, passes);
        var filled = study.Where(row => !NumberReader.IsMissing(row[column.Index]));
        foreach (var pass in filled.GroupBy(row => passes is null ? 0 : Array.IndexOf(made, passes.Read(row))))
        {
            var first = pass.First();
            foreach (var row in pass.Where(row => row.Text(column.Index) != first.Text(column.Index)))
            {
                string problem = $"this differs from row {first.Number} of the same site and pass, "
                    + "but a formula needs one value for both. Mend one of them";
                throw Sheet.Problem(row, column, problem);
            }

            Array.Fill(cells, first[column.Index], pass.Key, passes is null ? width : 1);
        }

        return cells;
    }

    /// <summary>Without <c>--sum</c>, each row of a wide sheet stays a study.</summary>
    private List<List<Row>> Studies()
    {
        bool isRowAStudy = passes is null && !source.Description.Sum;
        return isRowAStudy ? Sheet.Rows.ConvertAll(row => new List<Row> { row }) : Groups.Of(columns, order: null);
    }

    private SheetColumn[] ConstantColumns(List<List<Row>> studies) =>
        [.. columns.Spare.Where(column => studies.TrueForAll(study => IsConstant(study, column)))];

    private int PassesAtMost(List<Row> study)
    {
        try
        {
            if (passes is not null)
            {
                return schedule.Of(study, passes).Length;
            }

            return Math.Max(layout!.Catch.Length, schedule.CountOf(study) ?? 0);
        }
        catch (FieldSheetException)
        {
            // The fault is reported when the study is tidied.
            return 1;
        }
    }

    private static bool IsConstant(List<Row> study, SheetColumn column)
    {
        var texts = study.Select(row => row[column.Index]).OfType<object>().Select(Row.TextOf);
        return !texts.Distinct().Skip(1).Any();
    }

    private void NoteJudgements(List<List<Row>> studies, string[] alongside)
    {
        if (totals.WithEmptyPasses.Count > 0)
        {
            columns.Note("a pass that has no row before one that has was taken as a catch of zero, "
                + $"in {Lists.Quoted(totals.WithEmptyPasses)}");
        }

        if (passes is not null && !schedule.IsStated)
        {
            ShortStudies.Note(source, columns, studies, passes);
        }

        if (!alongside.Contains("effort"))
        {
            Effort.NoteUnread(columns);
        }

        Groups.NoteUnusedLabels(studies, columns);
        columns.NoteAssumptions();
    }
}
