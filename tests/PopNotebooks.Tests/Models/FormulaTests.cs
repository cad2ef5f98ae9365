using CsCheck;
using PopNotebooks.Models;
using PopNotebooks.Simulation;

namespace PopNotebooks.Tests.Models;

public class FormulaTests
{
    private static readonly MarkedAnimals Study = WithCovariates(
        Simulate.ClosedStudy(population: 60, capture: 0.4, occasions: 3).Draw(seed: 1));

    // The names are those of R's model.matrix.
    [Theory]
    [InlineData("~ 1", "(Intercept)")]
    [InlineData("sex * time", "(Intercept) sexM time2 time3 sexM:time2 sexM:time3")]
    [InlineData("sex * time - sex:time", "(Intercept) sexM time2 time3")]
    [InlineData("0 + sex + time", "sexF sexM time2 time3")]
    [InlineData("sex:weight", "(Intercept) sexF:weight sexM:weight")]
    [InlineData("sex:time - 1", "sexF:time1 sexM:time1 sexF:time2 sexM:time2 sexF:time3 sexM:time3")]
    [InlineData("(sex + weight) * Time", "(Intercept) sexM weight Time sexM:Time weight:Time")]
    [InlineData(
        "factor(year) + log(year) + I(weight^2)",
        "(Intercept) factor(year)10 factor(year)11 log(year) I(weight^2)")]
    [InlineData("I(weight>0&sex=='M') + offset(year/2)", "(Intercept) I(weight > 0 & sex == \"M\")TRUE")]
    [InlineData("factor(pmin(year, 10)) + I(-(year-9)^2)", "(Intercept) factor(pmin(year, 10))10 I(-(year - 9)^2)")]
    [InlineData("`wing length` + SEX", "(Intercept) wing length SEXM")]
    public void A_formula_gives_the_columns_that_r_gives(string formula, string columns) =>
        Assert.Equal(columns, string.Join(' ', Huggins.Fit(Study, formula).Coefficients.Select(each => each.Term)));

    [Theory]
    [InlineData("", "1 or the name of a covariate")]
    [InlineData(".", "1 or the name of a covariate")]
    [InlineData("sex +", "the name of a covariate at its end")]
    [InlineData("p ~ sex", "before '~ sex'")]
    [InlineData("(sex", "needs )")]
    [InlineData("weight^2", "I(weight^2)")]
    [InlineData("poly(weight)", "no function 'poly'")]
    [InlineData("0", "nothing to estimate")]
    [InlineData("wieght", "It can use: time, Time, behaviour, behavior, weight, sex")]
    [InlineData("log(sex)", "'sex' holds words")]
    [InlineData("log(weight)", "log(weight) cannot be used for history")]
    [InlineData("gappy", "'gappy' has no value for history 3")]
    [InlineData("I(sex == 'male')", "looks for 'male', but 'sex' is F and M")]
    [InlineData("I(sex + 1)", "'sex' holds words")]
    [InlineData("I(time == 1999)", "is FALSE throughout: time runs from 1 to 3")]
    [InlineData("I(2)", "needs the name of a covariate")]
    [InlineData("sex:offset(weight)", "an offset can only be added")]
    [InlineData("offset(weight > 0)", "needs numbers")]
    [InlineData("(1|site)", "only for the capture of many-site removal")]
    [InlineData("factor(weight) * time * year * sex", "more than 400 coefficients")]
    [InlineData("a*b*c*d*e*f*g", "more than 64 terms")]
    [InlineData("(((((((((((a)))))))))))", "more than 10 deep")]
    public void A_faulty_formula_is_refused_with_its_cause(string formula, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ArgumentException>(() => Huggins.Fit(Study, formula)).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_very_long_formula_is_refused_unread() =>
        Assert.Contains(
            "500 characters",
            Assert.Throws<ArgumentException>(() => Formula.Parse(new string('(', 1_000_000))).Message,
            StringComparison.Ordinal);

    [Fact]
    public void Any_text_is_either_refused_or_read_the_same_when_written_out()
    {
        string[] pieces =
        [
            "a",
            "b",
            "a",
            "b",
            "+",
            "*",
            ":",
            "-",
            "(",
            ")",
            "1",
            "0",
            "|",
            "~",
            " ",
            "`",
            "log(",
            "I(",
            "^2",
            "offset(",
            ">=",
            "(1|a)",
            "é",
            "\0",
            ".",
        ];
        int read = 0;
        Seeded.ForAll(Gen.OneOfConst(pieces).Array[0, 9].Select(string.Concat), cases: 5000, (text, _) =>
        {
            Formula? formula = null;
            if (Record.Exception(() => formula = Formula.Parse(text)) is { } fault)
            {
                Assert.Contains(
                    "cannot be read",
                    Assert.IsType<ArgumentException>(fault).Message,
                    StringComparison.Ordinal);
                return;
            }

            read++;
            Assert.Equal(formula!.Names, Formula.Parse(formula.ToString()).Names);
        });
        Assert.InRange(read, 100, 4900);
    }

    private static MarkedAnimals WithCovariates(MarkedAnimals study)
    {
        var animals = Enumerable.Range(0, 60);
        return study
            .With("year", animals.Select(animal => 9.0 + (animal % 3)))
            .With("wing length", animals.Select(animal => Math.Cos(animal)))
            .With("gappy", animals.Select(animal => animal < 2 ? 1 : double.NaN));
    }
}
