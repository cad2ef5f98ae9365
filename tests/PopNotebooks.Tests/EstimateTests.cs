using System.Globalization;

namespace PopNotebooks.Tests;

public class EstimateTests
{
    [Fact]
    public void Reads_with_the_digits_that_its_error_supports_in_any_locale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        Assert.Equal("1,485 ± 37 (95%: 1,407 to 1,564)", new Estimate(1485.31, 37.01, new Interval(1406.9, 1563.8, 0.95, IntervalKind.StudentT)).ToString());
        Assert.Equal("0.106 ± 0.014", new Estimate(0.105636, 0.014006).ToString());
    }

    [Fact]
    public void Without_a_value_it_gives_its_reason_and_its_lower_bound()
    {
        var estimate = Estimate.NotEstimable("No decline.", new Interval(57, double.PositiveInfinity, 0.9, IntervalKind.Profile));
        Assert.Null(estimate.Value);
        Assert.Equal("not estimable (90%: 57 to unbounded). No decline.", estimate.ToString());
    }

    [Fact]
    public void Cannot_hold_what_is_not_a_number()
    {
        Assert.Throws<ArgumentException>(() => new Estimate(double.NaN));
        Assert.Throws<ArgumentException>(() => new Interval(2, double.NaN, 0.95, IntervalKind.Normal));
        Assert.Contains("95", Assert.Throws<ArgumentException>(() => new Interval(1, 2, 95, IntervalKind.Normal)).Message);
    }
}
