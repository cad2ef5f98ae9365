using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>A pass, with the rows of one study that belong to it.</summary>
internal sealed record PassRows(Occasion Pass, Row[] Rows);

/// <summary>The catch of each pass of one study, and the rows that it came from.</summary>
internal sealed record StudyCatches(double[] Catches, PassRows[] Rows);

/// <summary>Adds up the catch of each pass of a study, from its counts or from its rows of animals.</summary>
internal sealed class CatchTotals(
    RecordSource source, Columns columns, Schedule schedule, Passes? layout, AnimalsInRow? animals)
{
    /// <summary>The studies in which a pass that has no row was taken as a catch of zero.</summary>
    public List<string> WithEmptyPasses { get; } = [];

    private FieldSheet Sheet => columns.Sheet;

    /// <summary>Where each row is of one pass.</summary>
    public StudyCatches OfRows(List<Row> study, OccasionReader reader)
    {
        var rowsOf = study.ToLookup(reader.Read);
        PassRows[] made = [.. schedule.Of(study, reader).Select(pass => new PassRows(pass, [.. rowsOf[pass]]))];
        var empty = Array.Find(made, pass => pass.Rows.Length == 0);
        if (empty is not null && !schedule.IsStated)
        {
            // Where each row is an animal, a pass that caught none can have no row.
            if (animals is null)
            {
                throw RowOrder.PassIsMissing(Sheet, study[^1], reader, empty.Pass.Order);
            }

            WithEmptyPasses.Add(columns.NameOf(study[0]));
        }

        bool takesOneRowForEachPass = source.Description is { Sum: false, CountRows: false };
        if (takesOneRowForEachPass && Array.Find(made, pass => pass.Rows.Length > 1) is { } twice)
        {
            throw RowOrder.Repeated(Sheet, twice.Rows[0], twice.Rows[1], reader);
        }

        return new(Array.ConvertAll(made, pass => pass.Rows.Sum(CatchOfRow)), made);
    }

    /// <summary>Where each pass has a column.</summary>
    public StudyCatches OfColumns(List<Row> study)
    {
        var catches = layout!.Catch;
        int? stated = schedule.CountOf(study);
        int made = stated ?? PassesWithEntries(study, catches);
        if (made > catches.Length)
        {
            string problem = $"--passes says that {made} were made, but there are columns for {catches.Length}. "
                + "List them with --catch";
            throw Sheet.Problem(study[0], null, problem);
        }

        foreach (var column in catches[made..])
        {
            RequireNoCatch(study, column, made);
        }

        double Total(SheetColumn column) => study.Sum(row => CatchOfCell(row, column, isKnownMade: stated is not null));
        double[] totals = Array.ConvertAll(catches[..made], Total);
        return new(totals, Array.ConvertAll(Occasion.UpTo(made), pass => new PassRows(pass, [.. study])));
    }

    private double CatchOfRow(Row row)
    {
        if (animals is not null)
        {
            return animals.Of(row);
        }

        var column = layout!.Catch[0];
        return Catch(row, column) ?? throw Sheet.Empty(row, column);
    }

    private int PassesWithEntries(List<Row> study, SheetColumn[] catches) =>
        Array.FindLastIndex(catches, column => study.Exists(row => Catch(row, column) is not null)) + 1;

    private void RequireNoCatch(List<Row> study, SheetColumn column, int made)
    {
        foreach (var row in study)
        {
            if (Catch(row, column) > 0)
            {
                string problem = $"there is a catch here, but --passes says that {made} were made. Mend one of them";
                throw Sheet.Problem(row, column, problem);
            }
        }
    }

    /// <summary>Only a pass that is known to have been made turns an empty cell into a zero.</summary>
    private double CatchOfCell(Row row, SheetColumn column, bool isKnownMade)
    {
        if (Catch(row, column) is { } caught)
        {
            return caught;
        }

        bool isZero = isKnownMade && row[column.Index] is null;
        return isZero ? 0 : throw Sheet.Empty(row, column);
    }

    private double? Catch(Row row, SheetColumn column) =>
        source.Description.TakesWeights ? columns.AmountOrBlank(row, column) : columns.CountOrBlank(row, column);
}
