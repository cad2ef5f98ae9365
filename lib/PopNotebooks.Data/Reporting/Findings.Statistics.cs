using PopNotebooks.Statistics;

namespace PopNotebooks.Data;

internal sealed partial class Findings
{
    private void AddStatistics(Result result)
    {
        switch (result)
        {
            case TestResult test:
                Add(test);
                break;
            case PoissonScatterResult scatter:
                Add("Mean animals in a place", scatter.Mean).Add(scatter.Test);
                AddSeries("places", Numbered("Animals", scatter.Observed.Count, first: 0), new("Places observed", scatter.Observed), new("Places expected", scatter.Expected));
                break;
        }
    }
}
