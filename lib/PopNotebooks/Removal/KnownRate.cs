namespace PopNotebooks.Removal;

/// <summary>Removal where the share that one dip takes is known beforehand (Wada 1962, equations 14 and 15).</summary>
/// <remarks>The errors are binomial and take the rate as exact. Intervals are log-normal in the animals not caught.</remarks>
public static class KnownRate
{
    /// <summary>After each catch: that catch scaled up, plus all caught before it (equation 14).</summary>
    /// <param name="catches">The catch of each group of dips, in order.</param>
    /// <param name="perDip">The share that one dip takes (a).</param>
    /// <param name="dipsPerCatch">The dips in each catch (t).</param>
    /// <param name="level">The level of the intervals.</param>
    public static RunningEstimates FromLatestCatch(IEnumerable<double> catches, double perDip, double dipsPerCatch = 1, double level = 0.95) =>
        Series("Known rate, from the latest catch", catches, perDip, level, (caught, _, _) => (caught, CollectingRate.ForGroup(perDip, dipsPerCatch)));

    /// <summary>After each catch: the total so far, scaled up (equation 15). It is the steadier of the two.</summary>
    /// <inheritdoc cref="FromLatestCatch"/>
    public static RunningEstimates FromTotalCatch(IEnumerable<double> catches, double perDip, double dipsPerCatch = 1, double level = 0.95) =>
        Series("Known rate, from the total catch", catches, perDip, level, (_, total, count) => (total, CollectingRate.ForGroup(perDip, dipsPerCatch * count)));

    private static RunningEstimates Series(
        string method, IEnumerable<double> catches, double perDip, double level, Func<double, double, int, (double Sample, double Share)> sampleOf)
    {
        double[] amounts = Require.Amounts(catches), prior = DepletionLine.Prior(amounts);
        Require.ProperShare(perDip);
        Estimate After(double caught, int index)
        {
            double seen = prior[index] + caught;
            var (sample, share) = sampleOf(caught, seen, index + 1);
            return sample == 0
                ? Estimate.NotEstimable("Nothing was caught.", Interval.AtLeast(seen, level))
                : Estimate.FromUnseen(seen, sample * (1 - share) / share, sample * (1 - share) / (share * share), level);
        }

        return new RunningEstimates { Method = method, CatchesUsed = [.. amounts.Select((_, index) => index + 1.0)], Estimates = [.. amounts.Select(After)] };
    }
}
