using System.Text.RegularExpressions;
using PopNotebooks.Models;
using static PopNotebooks.Tests.Models.Reference;

namespace PopNotebooks.Tests.Models;

/// <summary>
/// Five public data sets, against the results of MARK and of R's marked, mra, VGAM, openCR, R2ucare and unmarked.
/// </summary>
public class ModelReferenceTests
{
    // Values of another likelihood or estimator than ours, or of a quantity that we do not give.
    private const string NotOurs = @"_poisson$|^emigration_|pstar|^se_net|sum_lambda";

    [Theory]
    [InlineData("CJS phi", 243)]
    [InlineData("POPAN phi", 121)]
    [InlineData("Huggins", 127)]
    [InlineData("robust", 112)]
    [InlineData("removal", 110)]
    public void Every_value_of_the_other_packages_is_met(string family, int values)
    {
        List<Action> checks = [];
        var rows = Rows("expected-models.csv").Where(row => row["model"].StartsWith(family, StringComparison.Ordinal));
        foreach (var model in rows.GroupBy(row => (Data: row["data"], Name: row["model"], Formula: row["formula"])))
        {
            var fit = Fit(model.Key.Data, model.Key.Name, model.Key.Formula);
            Assert.True(fit.Converged, model.Key.Name);
            string skipped = family == "robust" ? $@"{NotOurs}|N\[|N_super" : NotOurs;
            checks.AddRange(model
                .Where(row => !Regex.IsMatch(row["quantity"], skipped))
                .Select(row => (Action)(() => Check(fit, row["quantity"], row["value"]))));
        }

        Assert.Multiple([.. checks, () => Assert.Equal(values, checks.Count)]);
    }

    [Theory]
    [InlineData("sex=F")]
    [InlineData("sex=M")]
    [InlineData("sexes pooled")]
    [InlineData("both sexes summed")]
    public void The_tests_of_fit_match_r2ucare(string birds)
    {
        var rows = Rows("dipper.csv")
            .Where(row => !birds.Contains('=') || birds.EndsWith(row["sex"], StringComparison.Ordinal));
        var tests = CormackJollySeber.TestFit(Animals([.. rows]), birds == "both sexes summed" ? ["sex"] : []);
        var found = tests.ToReport().Tests.ToDictionary(test => test.Name, test => test.Test!);
        var expected = Rows("expected-models.csv")
            .Where(row => row["formula"] == birds)
            .ToDictionary(row => row["quantity"], row => row["value"]);

        Near.Equal(Number(expected["c_hat"]), tests.Overdispersion, 0.001);
        Assert.All(found.Where(test => expected.ContainsKey($"df[{test.Key}]")), test =>
        {
            Near.Equal(Number(expected[$"chi2[{test.Key}]"]), test.Value.Statistic ?? 0, 0.003, test.Key);
            Near.Equal(Number(expected[$"P[{test.Key}]"]), test.Value.PValue ?? 1, 0.001, test.Key);
            Assert.Equal(Number(expected[$"df[{test.Key}]"]), test.Value.DegreesOfFreedom);
        });
    }

    [Fact]
    public void The_m_array_of_the_histories_matches_r2ucare()
    {
        var histories = Animals(Rows("dipper.csv")).Histories;
        var (released, recaptured) = histories.MArray(Enumerable.Range(0, histories.Count), [0, 1, 2, 3, 4, 5, 6]);
        var expected = Rows("expected-models.csv").Where(row => Regex.IsMatch(row["quantity"], "^released|^m_array"));
        Assert.Equal(
            expected.Select(row => row["value"]),
            recaptured[..6].Select(row => row[1..]).Prepend(released[..6]).Select(row => string.Join(' ', row)));
    }

    [Fact]
    public void Popan_carries_unequal_intervals_into_the_entries_which_marked_does_not()
    {
        var dipper = Animals(Rows("dipper.csv")).WithIntervals(1, 0.5, 2, 1, 1.5, 1);
        Near.Equal(730.709, Popan.Fit(dipper, entry: "1").MinusTwoLogLikelihood, 0.001);
    }

    private static FittedModel Fit(string data, string model, string formulas)
    {
        var parts = formulas
            .Split("; ")
            .Select(part => part.Split(['~', ' '], 2))
            .ToDictionary(part => part[0], part => part[1]);
        string capture = Regex
            .Replace(parts["p"], @"\bb\b", "behaviour")
            .Replace("flood", "flooded", StringComparison.Ordinal);
        var rows = Rows($"{data}.csv");
        if (data == "ovenbird")
        {
            var mixture = model.Contains("negbin", StringComparison.Ordinal)
                ? Mixture.NegativeBinomial
                : Mixture.Poisson;
            static string Scaled(string formula) => Regex.Replace(formula, "ufc|trba", "scale($0)");
            return ManySiteRemoval.Fit(Sites(rows), Scaled(parts["lambda"]), Scaled(capture), mixture);
        }

        var study = Animals(rows);
        if (parts.TryGetValue("intervals", out string? intervals))
        {
            study = study.WithIntervals(
                intervals
                    .Split(' ')
                    .Select(each => each.Split('/').Select(Number).Aggregate((days, unit) => days / unit)));
        }

        if (data == "dipper")
        {
            study = study.WithOccasions("flood", [0, 1, 1, 0, 0, 0]).WithOccasions("flooded", [0, 0, 1, 1, 0, 0, 0]);
        }

        return model.Split(' ')[0] switch
        {
            "CJS" => CormackJollySeber.Fit(study, parts["phi"], capture),
            "POPAN" => Popan.Fit(study, parts["phi"], capture, parts["pent"]),
            "Huggins" => Huggins.Fit(study, capture),
            _ => RobustDesign.Fit(study.WithSessions(5, 5, 5, 5, 5, 5), parts["phi"], capture),
        };
    }

    /// <summary>Within the tolerances that came with the values.</summary>
    private static void Check(FittedModel fit, string quantity, string value)
    {
        string what = $"{fit.Method}: {quantity}.";
        double? summary = quantity switch
        {
            "m2logL" => fit.MinusTwoLogLikelihood,
            "K" => fit.Parameters,
            "AIC" => fit.Aic,
            "AICc" => fit.Aicc,
            "n_eff" => fit.SampleSize,
            _ => null,
        };
        if (summary is not null)
        {
            Near.Equal(Number(value), summary, 0.001, what);
        }
        else if (value == "inf")
        {
            Assert.True(Find(fit, quantity) is { Value: null, Interval.IsUnbounded: true }, what);
        }
        else if (quantity.StartsWith("se(", StringComparison.Ordinal))
        {
            Near.Relative(Number(value), Find(fit, quantity[3..^1]).StandardError, 0.01, what);
        }
        else
        {
            bool isAbundance = Regex.IsMatch(quantity, "^(N|posterior|sum|lambda|size)");
            Near.Equal(Number(value), Find(fit, quantity).Value, isAbundance ? 0.0005 * Number(value) : 1e-4, what);
        }
    }

    private static Estimate Find(FittedModel fit, string quantity)
    {
        if (quantity == "phi[6]*p[7]")
        {
            return fit.EstimateOf("survival_times_capture", 6);
        }

        string[] words = quantity
            .Replace("(at means)", "", StringComparison.Ordinal)
            .Split(['[', ';', ']'], StringSplitOptions.RemoveEmptyEntries);
        string parameter = words[0].Replace("beta_", "", StringComparison.Ordinal) switch
        {
            "phi" => "survival",
            "p" => "capture",
            "c" => "recapture",
            "pent" => "entry",
            "N_super" => "super_population",
            "N" or "N_ht" or "posterior_N" => "abundance",
            "sum_posterior_N" => "total",
            "lambda" => words[0] == "lambda" ? "expected_abundance" : "abundance",
            var same => same,
        };
        if (words[0].StartsWith("beta_", StringComparison.Ordinal))
        {
            string term = words[1] switch
            {
                "intercept" => "(Intercept)",
                "b" => "behaviour",
                "ufc" or "trba" => $"scale({words[1]})",
                "flood" when parameter == "capture" => "flooded",
                var named => named.Replace("=", "", StringComparison.Ordinal),
            };
            return fit.Coefficients.Single(each => each.Parameter == parameter && each.Term == term).Estimate;
        }

        // Occasion 3 is in the flood for both survival and capture, and occasion 5 for neither.
        string[] labels = [.. words[1..].Select(word => word switch { "flood" => "3", "normal" => "5", _ => word })];
        int? occasion = labels.Length > 0 && int.TryParse(labels[^1], out int number) ? number : null;
        return fit.EstimateOf(parameter, occasion, occasion is null ? labels : labels[..^1]);
    }

    private static RemovalSites Sites(List<Dictionary<string, string>> rows) => RemovalSites
        .From(rows.Select(row => Enumerable.Range(1, 4).Select(pass => Number(row[$"pass{pass}"]))))
        .Named(rows.Select(row => row["site"]))
        .With("ufc", rows.Select(row => Number(row["ufc"])))
        .With("trba", rows.Select(row => Number(row["trba"])));

    private static List<Dictionary<string, string>> Rows(string name) => Reference.Rows($"models/{name}");
}
