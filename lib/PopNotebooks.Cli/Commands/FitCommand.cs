using System.CommandLine;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb fit</c></summary>
internal static class FitCommand
{
    private const string Examples = """
        Formulas are R's: 1, sex, "sex + weight", "sex * time", "log(depth)", "factor(year)", "offset(log(hours))".
        Numbered columns such as load1, load2 and load3 are one covariate, load, that changes within an animal or site.
        Repeat a formula's option to fit every combination. With no formula, the usual set of models is fitted.

        Examples:
          popnb fit cjs dippers.csv
          popnb fit cjs dippers.csv --survival 1 --survival flood --survival "sex + time" --occasions years.csv
          popnb fit cjs dippers.xlsx --survival flood --occasions years
          popnb fit cjs dippers.csv --survival newly_marked --capture time --fix "capture[3]=0"
          popnb fit popan captures.csv --tag pit --occasion date --period month --format json
          popnb fit huggins mice.inp --capture "behaviour + weight"
          popnb fit robust-design voles.csv --sessions 5,5,5,5 --emigration none --emigration random
          popnb fit many-site-removal trout.csv --site reach --area m2 --abundance depth --capture "(1|site)"
          popnb fit multistate geese.inp --survival state --capture "state + time"
          popnb fit multistate resightings.csv --tag ring --occasion year --state colony
          popnb fit known-fate collars.csv --start collared --end last_heard --fate status --period week
        """;

    public static Command Create() =>
        SheetCommand.Create(
            "fit",
            "Fits likelihood models to a field sheet, compares them and averages them.",
            "model",
            Examples);
}
