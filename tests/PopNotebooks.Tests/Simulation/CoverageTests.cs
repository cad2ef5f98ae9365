using PopNotebooks.Testing;

namespace PopNotebooks.Tests.Simulation;

public class CoverageTests
{
    public static TheoryData<string, string> Cases => [.. CoverageCases.All.Select(each => (each.Method, each.Design))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_default_interval_holds_the_truth_as_often_as_it_promises(string method, string design)
    {
        var found = CoverageCases.All.Single(each => (each.Method, each.Design) == (method, design)).Run(4000);
        Assert.InRange(found.Coverage, 0.93, method == CoverageCases.Removal ? 0.98 : 1);
    }

    [Fact]
    public void Removal_seldom_lacks_an_upper_limit_at_a_fair_catch_rate() =>
        Assert.InRange(CoverageCases.All.Single(each => (each.Method, each.Design) == (CoverageCases.Removal, $"N = 100, p = {0.4}, 3 passes")).Run(4000).UnboundedShare, 0, 0.05);
}
