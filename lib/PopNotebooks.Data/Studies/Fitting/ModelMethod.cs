using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>What the methods of <c>popnb fit</c> share.</summary>
internal static class ModelMethod
{
    public static Assumption Converged { get; } =
        Assumption.Checked<ModelSet>("Every fit converged", set =>
            new(
                $"{set.Models.Count(model => model.Converged)} of {set.Models.Count}",
                set.Models.Any(model => !model.Converged)));

    public static Assumption Estimable { get; } =
        Assumption.Checked<ModelSet>("The best model's estimates are all clear of a boundary", set =>
        {
            var estimated = set.Best.Estimates.Where(each => !each.IsFixed).ToList();
            int clear = estimated.Count(each => each.Estimate.IsEstimable && !each.IsOnBoundary);
            return new($"{clear} of {estimated.Count}", clear < estimated.Count);
        });

    public static Assumption NoTransients { get; } = Assumption.Checked<ModelSet>(
        "New and old animals are seen again alike (3.SR)", set => Evidence.OfTest(set.GoodnessOfFit?.Transience));

    public static Assumption NonePassThrough { get; } =
        Tested("No new animal is only passing through (3.SR signed)", "3.SR signed");

    public static Assumption NoTrapResponse { get; } =
        Assumption.Checked<ModelSet>("Capture does not change the chance of the next (2.CT)", set =>
            Evidence.OfTest(set.GoodnessOfFit?.TrapDependence));

    public static Assumption FitsOverall { get; } = Assumption.Checked<ModelSet>(
        "The model that changes with time fits", set => Evidence.OfTest(set.GoodnessOfFit?.Overall));

    public static Assumption AlikeBeyondCovariates { get; } =
        Tested("Animals with the same covariates are equally easy to catch", "catchability");

    public static Assumption ApparentSurvival { get; } =
        new("An animal that leaves for good counts as dead, so survival is only apparent.");

    /// <summary>
    /// A method whose reader gives a set of models. What the library refuses is reported as a fault of the sheet.
    /// </summary>
    public static Method Named(
        string name,
        StudyOption[] takes,
        Func<Columns, AnalysisOptions, Reader<ModelSet>> readerOf)
    {
        Reader<Result> Guarded(Columns columns, AnalysisOptions options)
        {
            var reader = readerOf(columns, options);
            Result Read(Row[] rows)
            {
                try
                {
                    return reader.Read(rows);
                }
                catch (ArgumentException refusal) when (refusal is not TooFewDataException)
                {
                    string study = columns.By.Length == 0 ? "" : $", {columns.NameOf(rows[0])}";
                    throw new FieldSheetException($"{columns.Sheet.Name}{study}: {refusal.Message}", refusal);
                }
            }

            return new(Read) { Remark = reader.Remark };
        }

        return new(name, Guarded)
        {
            Command = Method.Fit,
            Takes = [.. takes, .. ModelOptions.Shared],
            Covariates = ModelOptions.NamesUsed,
        };
    }

    private static Assumption Tested(string statement, string test) => Assumption.Checked<ModelSet>(
        statement,
        set => Evidence.OfTest(set.ToReport().Tests.FirstOrDefault(each => each.Name == test)?.Test));
}
