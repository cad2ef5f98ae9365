using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>
/// Finds what the formulas name: among the built-in terms, in the sheet of occasions, or in the sheet itself.
/// </summary>
internal sealed class FormulaColumns
{
    private static readonly string[] NamesOfOccasions = ["occasion", "session", "pass", "date", "year", "month"];

    private readonly FieldSheet? occasions;

    /// <summary>
    /// Make it before the other columns are found, so that a covariate of 0 and 1 is not taken for an occasion.
    /// </summary>
    public FormulaColumns(Columns columns, AnalysisOptions options, string[] builtIn)
    {
        occasions = ModelOptions.Occasions.Read(columns, options);
        foreach (string name in options.NamesUsed())
        {
            bool isFactor = options.TakesAsLevels(name);
            var ofRows = columns.Sheet.Find(name);
            var ofOccasions = occasions?.Find(name);
            bool isBuiltIn = builtIn.Contains(name, StringComparer.OrdinalIgnoreCase);
            if (isBuiltIn && !Terms.YieldsToColumn(name))
            {
                NoteHidden(columns, name, ofRows);
            }
            else if (ofOccasions is not null)
            {
                // A log of captures often repeats on each row what the sheet of occasions says.
                OfOccasions.Add(new(name, occasions!, [ofOccasions], isFactor, _ => { }));
                NoteTwice(columns, name, ofRows);
            }
            else if (ofRows is not null)
            {
                OfRows.Add(new(name, columns.Sheet, columns.Use([ofRows]), isFactor, columns.Note));
            }
            else if (NumberedCovariate.ColumnsOf(name, columns.Sheet) is { Length: > 0 } series)
            {
                var values = new CovariateColumn(name, columns.Sheet, columns.Use(series), isFactor, columns.Note);

                // Only the models that follow an animal from its marking have that term, and no first capture.
                bool isFromMarking = builtIn.Contains(Terms.OfMarking[0]) && !builtIn.Contains(Terms.Heterogeneity);
                Numbered.Add(new(values, skipsFirst: isFromMarking && options.IsOnlyForCapture(name)));
            }
            else if (!isBuiltIn)
            {
                throw Unknown(columns, name, builtIn);
            }
        }

        if (occasions is not null && OfOccasions.Count == 0)
        {
            columns.Note($"no formula uses a column of {occasions.Name}");
        }
    }

    /// <summary>The covariates of the animals or the sites.</summary>
    public List<CovariateColumn> OfRows { get; } = [];

    public List<CovariateColumn> OfOccasions { get; } = [];

    /// <summary>Those that have a column for each occasion or pass.</summary>
    public List<NumberedCovariate> Numbered { get; } = [];

    /// <summary>The year of each row in the sheet of occasions, if it has them.</summary>
    public IEnumerable<double?> Years => occasions?.Find("year") is { } year
        ? OccasionRows([]).Select(row => occasions.NumberIfAny(row[year.Index]))
        : [];

    /// <summary>The rows of the sheet of occasions: by their labels where a log has some, or else in order.</summary>
    public Row[] OccasionRows(Occasion[] ofLog, params string[] otherKeys)
    {
        if (occasions is null)
        {
            return [];
        }

        SheetColumn[] keys = [.. NamesOfOccasions.Concat(otherKeys).Select(occasions.Find).OfType<SheetColumn>()];
        foreach (var key in ofLog.Length > 0 ? keys : [])
        {
            var rowsOf = occasions.Rows.ToLookup(row => row.Text(key.Index));
            if (Array.TrueForAll(ofLog, occasion => rowsOf[occasion.Label].Count() == 1))
            {
                return Array.ConvertAll(ofLog, occasion => rowsOf[occasion.Label].Single());
            }
        }

        double? Order(Row row) => occasions.NumberIfAny(row[keys[0].Index]);
        bool isNumbered =
            keys.Length == 1
            && ColumnNames.Key(keys[0].Name) != "month"
            && occasions.Rows.TrueForAll(row => Order(row) is not null);
        return isNumbered ? [.. occasions.Rows.OrderBy(Order)] : [.. occasions.Rows];
    }

    private static void NoteHidden(Columns columns, string name, SheetColumn? column)
    {
        if (column is not null && name != "pass")
        {
            columns.Note(
                $"in a formula, {name} is the built-in term and not the column '{column.Name}'. "
                    + "To use that column, rename it");
        }
    }

    private void NoteTwice(Columns columns, string name, SheetColumn? column)
    {
        if (column is not null)
        {
            columns.Use([column]);
            columns.Note($"took {name} from {occasions!.Name}, and not from this sheet's column '{column.Name}'");
        }
    }

    private FieldSheetException Unknown(Columns columns, string name, string[] builtIn)
    {
        string[] known = [.. columns.Sheet.Columns, .. occasions?.Columns ?? []];
        string guess = Terms.YieldsToColumn(name)
            ? " It is a built-in term of other models, but not of this one."
            : Choices.DidYouMean(name, known.Concat(builtIn));
        return new(
            $"A formula uses '{name}', but {columns.Sheet.Name} has no such column.{guess} "
                + $"The columns are: {string.Join(", ", known)}. "
                + $"The built-in terms are: {string.Join(", ", builtIn.Except(["behavior"]))}.");
    }
}
