using PopNotebooks.Simulation;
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
            case CorrelationResult correlation:
                Add("Correlation, r", correlation.Coefficient).Add(correlation.Test);
                break;
            case Calibration line:
                Add("Intercept", line.Intercept).Add("Slope", line.Slope).Add("r²", line.RSquared).Add(line.Test);
                break;
            case RandomizedBlocksResult blocks:
                Add(blocks.FirstFactor).Add(blocks.SecondFactor).Add(blocks.Interaction).Add(blocks.Blocks);
                break;
            case Performance trial:
                Add("Simulated studies", trial.Replicates).Add("Truth", trial.Truth).Add("Median estimate", trial.Median).Add("Bias of the mean estimate", trial.Bias)
                    .Add("Root mean square error", trial.RootMeanSquareError).Add("Intervals that hold the truth (%)", 100 * trial.Coverage)
                    .Add("Not estimable (%)", 100 * trial.NotEstimableShare).Add("No upper limit (%)", 100 * trial.UnboundedShare);
                break;
            case PoissonScatterResult scatter:
                Add("Mean animals in a place", scatter.Mean).Add(scatter.Test);
                AddSeries("places", Numbered("Animals", scatter.Observed.Count, first: 0), new("Places observed", scatter.Observed), new("Places expected", scatter.Expected));
                break;
        }
    }
}
