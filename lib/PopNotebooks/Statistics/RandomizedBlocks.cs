namespace PopNotebooks.Statistics;

/// <summary>Analysis of variance of one or two factors, with every treatment once in each block.</summary>
public static class RandomizedBlocks
{
    /// <summary>Tests the blocks, each factor and their interaction. The lists have an entry for each value.</summary>
    public static RandomizedBlocksResult Fit(
        IEnumerable<double> values,
        IEnumerable<string> blocks,
        IEnumerable<string> firstFactor,
        IEnumerable<string>? secondFactor = null)
    {
        double[] numbers = Require.Numbers(values);
        string[] block = [.. blocks];
        string[] first = [.. firstFactor];
        string[] second = secondFactor is null ? [.. numbers.Select(_ => "")] : [.. secondFactor];
        Require.SameLength(numbers, block, nameof(values), nameof(blocks));
        Require.SameLength(numbers, first, nameof(values), nameof(firstFactor));
        Require.SameLength(numbers, second, nameof(values), nameof(secondFactor));
        string[] treatment = [.. first.Zip(second, (a, b) => b.Length == 0 ? a : $"{a}, {b}")];
        RequireOneValueEach(block, first, second, nameof(values));

        double mean = numbers.DefaultIfEmpty().Average();
        var ofBlocks = Between(block, numbers, mean);
        var ofFirst = Between(first, numbers, mean);
        var ofSecond = Between(second, numbers, mean);
        var ofTreatments = Between(treatment, numbers, mean);
        var ofInteraction = new Variation(
            Squares: ofTreatments.Squares - ofFirst.Squares - ofSecond.Squares,
            Degrees: ofFirst.Degrees * ofSecond.Degrees);

        double total = numbers.Sum(value => Math.Pow(value - mean, 2));
        double residual = total - ofBlocks.Squares - ofTreatments.Squares;
        int errorDegrees = ofBlocks.Degrees * ofTreatments.Degrees;
        double errorMeanSquare = residual > 1e-12 * total ? residual / errorDegrees : 0;
        TestResult Test(string name, Variation source) =>
            TestResult.F(name, source.Squares / source.Degrees / errorMeanSquare, source.Degrees, errorDegrees);

        return new RandomizedBlocksResult
        {
            Method = "Randomized blocks",
            Blocks = Test("Blocks", ofBlocks),
            FirstFactor = Test(string.Join(" against ", first.Distinct()), ofFirst),
            SecondFactor = secondFactor is null ? null : Test(string.Join(" against ", second.Distinct()), ofSecond),
            Interaction = secondFactor is null ? null : Test("Interaction", ofInteraction),
            Observations = [.. block.Zip(treatment, numbers)],
        };
    }

    private static void RequireOneValueEach(string[] block, string[] first, string[] second, string name)
    {
        var valuesInCell = block.Zip(first, second).CountBy(cell => cell).ToDictionary();
        var everyCell =
            from blockName in block.Distinct()
            from firstLevel in first.Distinct()
            from secondLevel in second.Distinct()
            select (Block: blockName, FirstLevel: firstLevel, SecondLevel: secondLevel);
        foreach (var cell in everyCell)
        {
            int count = valuesInCell.GetValueOrDefault(cell);
            if (count != 1)
            {
                string treatment = $"{cell.FirstLevel} {cell.SecondLevel}".Trim();
                throw Require.Failure(
                    $"Block '{cell.Block}' has {count} values of '{treatment}'; it needs exactly one.", name);
            }
        }
    }

    /// <summary>The variation between the groups of values that share a label.</summary>
    private static Variation Between(string[] labels, double[] numbers, double mean)
    {
        var groups = labels.Zip(numbers).GroupBy(pair => pair.First, pair => pair.Second);
        double squares = groups.Sum(group => group.Count() * Math.Pow(group.Average(value => value) - mean, 2));
        return new Variation(squares, labels.Distinct().Count() - 1);
    }

    /// <summary>A row of the analysis of variance: a sum of squares and its degrees of freedom.</summary>
    private readonly record struct Variation(double Squares, int Degrees);
}

/// <summary>The F tests of a randomized block design.</summary>
public sealed class RandomizedBlocksResult : Result
{
    internal RandomizedBlocksResult()
    {
    }

    /// <summary>Whether the blocks differ.</summary>
    public TestResult Blocks { get; internal init; } = null!;

    /// <summary>Whether the levels of the first factor differ.</summary>
    public TestResult FirstFactor { get; internal init; } = null!;

    /// <summary>Whether the levels of the second factor differ; null with one factor.</summary>
    public TestResult? SecondFactor { get; internal init; }

    /// <summary>Whether the effect of one factor depends on the other; null with one factor.</summary>
    public TestResult? Interaction { get; internal init; }

    internal IReadOnlyList<(string Block, string Treatment, double Value)> Observations { get; init; } = [];

    /// <inheritdoc/>
    public override Report ToReport() => Describe([], [], Charts()) with
    {
        Tests =
        [
            new("first_factor", FirstFactor),
            new("second_factor", SecondFactor),
            new("interaction", Interaction),
            new("blocks", Blocks),
        ],
    };

    private IEnumerable<ReportChart> Charts()
    {
        var chart = new ReportChart(Method, "Block", "Value");
        foreach (var treatment in Observations.GroupBy(each => each.Treatment))
        {
            var blocks = treatment.Select(each => each.Block);
            var values = treatment.Select(each => each.Value);
            chart = chart.Bars(treatment.Key, blocks, values);
        }

        yield return chart.Captioned("A treatment has an effect where its bars stand higher in block after block.");
    }
}
