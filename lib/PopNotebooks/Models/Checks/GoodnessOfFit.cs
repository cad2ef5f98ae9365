using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models;

/// <summary>
/// Tests of the Cormack-Jolly-Seber model in which survival and capture change with time, summed over occasions and
/// groups (Burnham et al. 1987; Pradel 1993). Sparse tables are pooled as in R's R2ucare, which it matches.
/// </summary>
public sealed class GoodnessOfFit : Result
{
    // Tables with a few animals in them give a χ² of 0, and pull ĉ below this.
    private const double Sparse = 0.25;

    /// <summary>
    /// The tests that are <paramref name="allowedFor"/> by some model of a set find no fault in the set.
    /// </summary>
    internal GoodnessOfFit(MarkedAnimals study, Grouping groups, params string[] allowedFor)
    {
        var histories = study.Histories;
        histories.RequireCaptures("A test of fit");
        var strata = groups.Classes.Cross(histories.Sampling);
        var tables = Enumerable.Range(0, histories.Count)
            .GroupBy(row => strata.Of[row])
            .SelectMany(rows => TablesOf(histories, [.. rows]))
            .ToLookup(table => table.Test, table => table.Counts);

        static TestResult Sum(string name, IEnumerable<double[][]> some)
        {
            var parts = some.Select(Contingency.Test).ToList();
            return TestResult.ChiSquare(name, parts.Sum(part => part.Statistic), parts.Sum(part => part.Degrees));
        }

        Transience = Sum("3.SR, new and old animals are seen again alike", tables["3.SR"]);
        TimeToRecapture = Sum("3.SM, new and old animals are seen again as soon", tables["3.SM"]);
        TrapDependence = Sum("2.CT, caught and missed animals are caught next time alike", tables["2.CT"]);
        LastingTrapDependence = Sum("2.CL, caught and missed animals are caught later alike", tables["2.CL"]);
        Transients = TestResult.OneSidedNormal(
            "3.SR signed, new animals are seen again no less than old",
            Contingency.Lean(tables["3.SR"]));
        Overall = Sum("All tests of fit", tables.SelectMany(parts => parts));
        var others = tables.Where(parts => !allowedFor.Contains(parts.Key)).SelectMany(parts => parts);
        Unexplained = allowedFor.Length > 0 ? Sum($"The tests of fit but {Words.List(allowedFor)}", others) : Overall;
        Check[] failed = [.. Failures(tables).Where(check => !allowedFor.Contains(check.Name))];
        Warnings = [.. failed.Select(check => check.Warning).OfType<string>()];
        Cures = [.. failed.Select(check => check.Cure).OfType<Cure>()];
        Method = histories.IsSimulated ? "Tests of fit, simulated study" : "Tests of fit";
        Notes = [.. Warnings, .. NotesOn(histories, groups)];
    }

    /// <summary>
    /// Test 3.SR: whether new animals are as likely to be seen again as old ones. Passers-by make it fail.
    /// </summary>
    public TestResult Transience { get; }

    /// <summary>Test 3.SM: whether new and old animals that are seen again are seen as soon.</summary>
    public TestResult TimeToRecapture { get; }

    /// <summary>Test 2.CT: whether being caught changes the chance of capture on the next occasion.</summary>
    public TestResult TrapDependence { get; }

    /// <summary>
    /// Test 2.CL: whether being caught changes when, after the next occasion, an animal is caught again.
    /// </summary>
    public TestResult LastingTrapDependence { get; }

    /// <summary>The sum of the four.</summary>
    public TestResult Overall { get; }

    /// <summary>ĉ, the summed χ² over its degrees of freedom; null where the data leave no room for a test.</summary>
    public double? Overdispersion => Overall.Statistic / Overall.DegreesOfFreedom;

    /// <summary>The sum of the tests whose failure no model of the set allows for.</summary>
    internal TestResult Unexplained { get; }

    internal IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<Cure> Cures { get; }

    /// <summary>Test 3.SR in the one direction that transients take it, which finds them far more often.</summary>
    private TestResult Transients { get; }

    private ReportTest[] Parts =>
        [
            new("3.SR", Transience),
            new("3.SM", TimeToRecapture),
            new("2.CT", TrapDependence),
            new("2.CL", LastingTrapDependence),
        ];

    /// <inheritdoc/>
    public override Report ToReport()
    {
        // A reader needs no row for a part that the data leave empty.
        static ReportTest Shown(ReportTest part) => part with { IsForScripts = part.Test!.Statistic is null };
        return Describe([new("c_hat", "Overdispersion, ĉ", Overdispersion)], [], Charts()) with
        {
            Tests = [.. Parts.Select(Shown), new("overall", Overall), Shown(new("3.SR signed", Transients))],
        };
    }

    /// <summary>The two-row tables of one group, whose occasions that were not sampled are passed over.</summary>
    private static IEnumerable<(string Test, double[][] Counts)> TablesOf(Histories histories, int[] rows)
    {
        int[] occasions =
        [
            .. Enumerable.Range(0, histories.Occasions).Where(occasion => histories.IsSampled(rows[0], occasion)),
        ];
        var (released, recaptured) = histories.MArray(rows, occasions);
        var byFirst = rows.ToLookup(histories.First);
        double[] missed = new double[occasions.Length];
        for (int now = 1; now < occasions.Length - 1; now++)
        {
            Vectors.Add(missed, 1, recaptured[now - 1]);
            int next = now + 1;
            int later = now + 2;
            double[] caught = recaptured[now];
            yield return ("2.CT", [[missed[next], missed[later..].Sum()], [caught[next], caught[later..].Sum()]]);
            yield return ("2.CL", [missed[later..], caught[later..]]);
            if (histories.IsMArray)
            {
                continue;
            }

            var (newReleased, newRecaptured) = histories.MArray(byFirst[occasions[now]], occasions);
            double[] ofNew = newRecaptured[now][next..],
                ofOld = [.. caught[next..].Zip(ofNew, (all, young) => all - young)];
            double oldReleased = released[now] - newReleased[now];
            yield return (
                "3.SR",
                [
                    [ofOld.Sum(), oldReleased - ofOld.Sum()],
                    [ofNew.Sum(), newReleased[now] - ofNew.Sum()],
                ]);
            yield return ("3.SM", [ofOld, ofNew]);
        }
    }

    private IEnumerable<Check> Failures(ILookup<string, double[][]> tables)
    {
        if (Transience.Rejects || Transients.Rejects)
        {
            yield return FitWarnings.OfTransience(Transience, Transients);
        }

        if (TimeToRecapture.Rejects)
        {
            yield return FitWarnings.OfTimeToRecapture(TimeToRecapture);
        }

        if (TrapDependence.Rejects)
        {
            bool isTrapHappy = Contingency.Lean(tables["2.CT"]) < 0;
            yield return FitWarnings.OfTrapDependence(TrapDependence, isTrapHappy);
        }

        if (LastingTrapDependence.Rejects)
        {
            double overdispersion = Unexplained.Statistic / Unexplained.DegreesOfFreedom ?? 1;
            yield return FitWarnings.OfLastingTrapDependence(LastingTrapDependence, overdispersion);
        }
    }

    private IEnumerable<string> NotesOn(Histories histories, Grouping groups)
    {
        string within =
            groups.Factors.Length == 0
                ? ""
                : $", within each {string.Join(" and ", groups.Factors.Select(each => each.Name))}";
        if (Overdispersion is { } found)
        {
            yield return $"The tests are of survival(time) capture(time){within}. "
                + $"They give ĉ = {Digits.Fixed(found, 2)}."
                + (found < Sparse ? " So low a value means data too sparse to test, not a good fit." : "");
        }

        if (histories.IsMArray)
        {
            yield return "An m-array does not say which animals were new, so tests 3.SR and 3.SM cannot be made.";
        }
    }

    private IEnumerable<ReportChart> Charts()
    {
        string[] names = Array.ConvertAll(Parts, part => part.Name);
        yield return new ReportChart(Method, "Test", "χ²")
            .Bars("Found", names, Parts.Select(part => part.Test!.Statistic.GetValueOrDefault()))
            .Bars("Expected if the model holds", names, Parts.Select(part => (double)part.Test!.DegreesOfFreedom))
            .Captioned("A χ² far above what is expected shows which assumption fails.");
    }
}
