using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>
/// Finds what the formulas name: among the built-in terms, in the sheet of occasions, or in the sheet itself.
/// </summary>
internal sealed class FormulaColumns
{
    public const string NewlyMarked = "newly_marked";

    private static readonly string[] NamesOfOccasions = ["occasion", "session", "pass", "date", "year", "month"];

    private readonly FieldSheet? occasions;

    /// <summary>
    /// Make it before the other columns are found, so that a covariate of 0 and 1 is not taken for an occasion.
    /// </summary>
    public FormulaColumns(Columns columns, AnalysisOptions options, string[] builtIn)
    {
        var formulas = options.Formulas().ToList();
        occasions = ModelOptions.Occasions.Read(columns, options);
        var names = formulas.SelectMany(formula => formula.Names).Distinct(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            bool isFactor = formulas.Exists(formula =>
                formula.FactorNames.Contains(name, StringComparer.OrdinalIgnoreCase));
            var ofRows = columns.Sheet.Find(name);
            var ofOccasions = occasions?.Find(name);

            // A formula that is older than this term meant a column of the same name.
            bool yieldsToColumn =
                name.Equals(NewlyMarked, StringComparison.OrdinalIgnoreCase) && (ofRows ?? ofOccasions) is not null;
            if (builtIn.Contains(name, StringComparer.OrdinalIgnoreCase) && !yieldsToColumn)
            {
                NoteHidden(columns, name, ofRows);
            }
            else if (ofOccasions is not null)
            {
                // A log of captures often repeats on each row what the sheet of occasions says.
                OfOccasions.Add(new(name, occasions!, ofOccasions, isFactor, _ => { }));
                NoteTwice(columns, name, ofRows);
            }
            else
            {
                var column = columns.Use([ofRows ?? throw Unknown(columns, name, builtIn)])[0];
                OfRows.Add(new(name, columns.Sheet, column, isFactor, columns.Note));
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

    /// <summary>The rows of the sheet of occasions: by their labels where a log has some, or else in order.</summary>
    public Row[] OccasionRows(Occasion[] ofLog)
    {
        if (occasions is null)
        {
            return [];
        }

        SheetColumn[] keys = [.. NamesOfOccasions.Select(occasions.Find).OfType<SheetColumn>()];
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
        string guess = Choices.DidYouMean(name, known.Concat(builtIn));
        return new(
            $"A formula uses '{name}', but {columns.Sheet.Name} has no such column.{guess} "
                + $"The columns are: {string.Join(", ", known)}. "
                + $"The built-in terms are: {string.Join(", ", builtIn.Except(["behavior"]))}.");
    }
}
