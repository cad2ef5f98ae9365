using System.Text.RegularExpressions;
using PopNotebooks.Models;
using static PopNotebooks.Tests.Models.Reference;

namespace PopNotebooks.Tests.Models;

/// <summary>
/// Ages, fixed values, states, known fates and hidden classes, against MARK, R's marked, mra, glm and secr, and SciPy.
/// </summary>
public class MarkedReferenceTests
{
    private const string Adult = "I(age + since_marking >= 1)";

    private static readonly Dictionary<string, string> OurTerms = new()
    {
        ["later"] = "I(1 - newly_marked)",
        ["tsm"] = "factor(since_marking)",
        ["Tsm"] = "since_marking",
        ["tsm2plus"] = "I(since_marking >= 2)",
        ["adult"] = Adult,
        ["td"] = "caught_last",
        ["class"] = "heterogeneity",
        ["b"] = "behaviour",
        ["pair"] = "state:to - 1",
    };

    [Theory]
    [InlineData("CJS", 303)]
    [InlineData("Multistate", 210)]
    [InlineData("Known fate", 81)]
    [InlineData("Huggins", 94)]
    public void Every_value_of_the_other_packages_is_met(string family, int values)
    {
        List<Action> checks = [];
        var rows = Rows("marked/expected.csv").Where(row => row["model"].StartsWith(family, StringComparison.Ordinal));
        foreach (var model in rows.GroupBy(row => (Data: row["data"], Name: row["model"], Formula: row["formula"])))
        {
            var fit = Fit(family, model.Key.Data, model.Key.Formula);
            checks.AddRange(model.Select(row => (Action)(() => Check(fit, row["quantity"], Number(row["value"])))));
        }

        Assert.Multiple([.. checks, () => Assert.Equal(values, checks.Count)]);
    }

    [Fact]
    public void Two_classes_bring_the_penned_cottontails_to_their_true_number()
    {
        const double Penned = 135;
        var rabbits = Animals(Rows("marked/cottontails.csv"));
        var models = Huggins.Compare(rabbits, ["1", "heterogeneity"]);

        Assert.Equal("capture(heterogeneity)", models.Best.Name);
        Assert.True(models.Best.EstimateOf("abundance").Interval!.Contains(Penned));
        Assert.False(models.Models[1].EstimateOf("abundance").Interval!.Contains(Penned));
        Assert.Equal("heterogeneity", Assert.Single(models.Models[1].Remedies).Settings["capture"]);
    }

    /// <summary>MARK prints estimates for this.</summary>
    [Fact]
    public void A_fixed_value_that_a_history_contradicts_is_refused()
    {
        var refusal = Assert.Throws<ArgumentException>(() => Fit("CJS", "workshop", "phi~1; p~1 with p[3] fixed at 1"));
        Assert.Matches(@"contradict 'capture\[3\]=1': history \d+ \((1.|.1)01\)", refusal.Message);
    }

    private static FittedModel Fit(string family, string data, string formulas)
    {
        static string Ours(string symbol) => symbol.Replace("phi", "survival").Replace("p", "capture");
        var held = Regex.Match(formulas, @"(?: with )?(\S+) fixed at ([\d.]+)");
        FitOptions options = new() { Fixed = held.Success ? [$"{Ours(held.Groups[1].Value)}={held.Groups[2]}"] : [] };
        var parts = (held.Success ? formulas.Replace(held.Value, "") : formulas)
            .Split("; ", StringSplitOptions.RemoveEmptyEntries)
            .Select(part => part.Split('~'))
            .ToDictionary(part => part[0], part => Regex.Replace(part[1], @"\w+", word => OurTerms.GetValueOrDefault(word.Value, word.Value)));
        var rows = Rows(data switch
        {
            "dipper" => "models/dipper.csv",
            "snowshoe-hare" => "histories-snowshoe-hare.csv",
            _ => $"marked/{data}.csv",
        });

        return family switch
        {
            "Multistate" => Multistate.Fit(Animals(rows, MarkedAnimals.FromStates), parts["S"], parts["p"], parts["psi"]),
            "Known fate" => KnownFate.Fit(Animals(rows, MarkedAnimals.FromFates).WithOccasions("min", [4, 6, 7, 7, 7, 6, 5, 5]), parts["S"]),
            "Huggins" => Huggins.Fit(MarkedAnimals.From(rows.Select(row => string.Concat(row.Values))), parts["p"]),
            _ => CormackJollySeber.Fit(data == "workshop" ? Workshop(rows) : Animals(rows), parts["phi"], parts.GetValueOrDefault("p", "1"), options),
        };
    }

    private static MarkedAnimals Workshop(List<Dictionary<string, string>> rows) => Animals(rows)
        .WithOccasions("temp", [10.1, 13.5, 8.5])
        .WithVarying("load", rows.Select(row => Enumerable.Range(1, 3).Select(interval => Number(row[$"load{interval}"]))));

    /// <summary>Within the tolerances that came with the values.</summary>
    private static void Check(FittedModel fit, string quantity, double value)
    {
        string what = $"{fit.Method}: {quantity}.";
        double? summary = quantity switch
        {
            "m2logL" => fit.MinusTwoLogLikelihood,
            "K" => fit.Parameters,
            "AICc" => fit.Aicc,
            "n_eff" => fit.SampleSize,
            _ => null,
        };
        if (summary is not null)
        {
            Near.Equal(value, summary, 0.001, what);
        }
        else if (quantity.StartsWith("se(", StringComparison.Ordinal))
        {
            Near.Relative(value, Find(fit, quantity[3..^1]).StandardError, 0.01, what);
        }
        else
        {
            double tolerance = quantity.StartsWith("beta", StringComparison.Ordinal) ? 0.001 : 1e-4;
            Near.Equal(value, Find(fit, quantity).Value, quantity == "N" ? 0.0005 * value : tolerance, what);
        }
    }

    private static Estimate Find(FittedModel fit, string quantity)
    {
        string[] words = quantity.Split(['[', ';', ']'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string parameter = words[0].Replace("beta_", "", StringComparison.Ordinal) switch
        {
            "phi" or "S" => "survival",
            "p" => "capture",
            "psi" => "movement",
            "pi" => "class_share",
            "N" => "abundance",
            "S_overall" => "survival_overall",
            var same => same,
        };
        if (quantity == "beta_pi")
        {
            var share = fit.EstimateOf(parameter);
            double spread = share.Number() * (1 - share.Number());
            return new(Math.Log(share.Number() / (1 - share.Number())), share.StandardError / spread);
        }

        if (words[0].StartsWith("beta_", StringComparison.Ordinal))
        {
            return fit.Coefficients.Single(each => each.Parameter == parameter && TheirTerm(each.Term) == words[1]).Estimate;
        }

        // A parameter that is constant but for one fixed occasion is listed for every occasion.
        var named = fit.Estimates.Where(each => each.Parameter == parameter);
        return words.Length == 1
            ? named.First(each => !each.IsFixed).Estimate
            : named.Single(each => TheirLevels(each).SequenceEqual(words[1..])).Estimate;
    }

    private static string TheirTerm(string term)
    {
        term = Regex.Replace(term.Replace("TRUE", "").Replace("(Intercept)", "intercept"), @"state(\w):to(\w)", "$1>$2");
        term = term.Replace("sexM", "sex").Replace("ageyoung", "young");
        return OurTerms.OrderByDescending(each => each.Value.Length).Aggregate(term, (theirs, each) => theirs.Replace(each.Value, each.Key));
    }

    private static IEnumerable<string> TheirLevels(ParameterEstimate estimate)
    {
        var levels = estimate.Group.ContainsKey("to")
            ? [$"{estimate.Group["state"]}>{estimate.Group["to"]}"]
            : estimate.Group.Select(level => level.Key switch
            {
                "since_marking" => $"tsm {level.Value}",
                "newly_marked" => level.Value == "1" ? "first" : "later",
                "I(since_marking >= 2)" => level.Value == "TRUE" ? "tsm 2+" : "tsm 0-1",
                "caught_last" => $"td {level.Value}",
                "heterogeneity" => $"class{level.Value}",
                Adult => level.Value == "TRUE" ? "adult" : "young",
                _ => level.Value,
            });
        return estimate.Occasion is { } occasion ? levels.Append($"{occasion}") : levels;
    }
}
