using PopNotebooks.Models;

namespace PopNotebooks.Tests.Models;

/// <summary>
/// Tiny made-up studies, which are nearly all boundaries and ridges, through every model and its report.
/// </summary>
public class SparseStudyTests
{
    private const int Studies = 6;

    private static Dictionary<string, Func<Random, ModelSet>> Fits { get; } =
        new()
        {
            ["cjs"] = random =>
                CormackJollySeber.Compare(Animals(random, 4), ["1", "sex * time", "weight"], ["1", "time"]),
            ["popan"] = random => Popan.Compare(Animals(random, 3), ["1", "time"], ["1", "sex"]),
            ["huggins"] = random => Huggins.Compare(Animals(random, 3), ["1", "time + behaviour", "sex + weight"]),
            ["cjs, by age"] = random =>
                CormackJollySeber.Compare(Animals(random, 4), ["newly_marked", "factor(since_marking)"], ["caught_last"]),
            ["huggins, two classes"] = random => Huggins.Compare(Animals(random, 4), ["1", "heterogeneity"]),
            ["multistate"] = random => Multistate.Compare(MarkedAnimals.FromStates(Rows(random, "00AB", 4).Append("AB0B"))),
            ["known-fate"] = random => KnownFate.Compare(Fates(random)),
            ["robust-design"] = random =>
                RobustDesign.Compare(
                    Animals(random, 6).WithSessions(2, 2, 2),
                    ["1"],
                    ["1", "session"],
                    Enum.GetValues<Emigration>()),
            ["many-site-removal"] = random =>
                ManySiteRemoval.Compare(
                    Sites(random),
                    ["1", "habitat"],
                    ["1"],
                    Enum.GetValues<Mixture>()),
        };

    public static TheoryData<string> Models => [.. Fits.Keys];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_estimate_is_possible_and_within_its_interval(string model)
    {
        int fitted = 0;
        for (int seed = 0; seed < Studies; seed++)
        {
            try
            {
                Check(Fits[model](new Random(seed)));
                fitted++;
            }
            catch (TooFewDataException)
            {
                // That is a proper answer.
            }
        }

        Assert.InRange(fitted, 2, Studies);
    }

    private static void Check(ModelSet set)
    {
        Assert.NotEmpty(set.ToReport().LayOut().Tables);
        Assert.NotEmpty(set.ToReport().Charts);
        Assert.All(set.Models.SelectMany(model => model.Estimates).Concat(set.Averaged), each =>
        {
            var (value, limits) = (each.Estimate.Value, each.Estimate.Interval);
            Assert.True(value is null || (limits?.Contains(value.Value) == true && value >= each.Seen), $"{each}");
            Assert.True(each.Declared.Link != PopNotebooks.Models.Design.Link.Logit || !(limits?.Upper > 1), $"{each}");
        });
    }

    private static MarkedAnimals Animals(Random random, int occasions)
    {
        int count = random.Next(2, 15);
        double chance = random.NextDouble();
        string History(int _) =>
            string.Concat(Enumerable.Range(0, occasions).Select(_ => random.NextDouble() < chance ? '1' : '0'));
        var rows = Enumerable.Range(0, count);
        return MarkedAnimals.From(rows.Select(History), rows.Select(_ => random.Next(10) == 0 ? -1.0 : 1))
            .With("sex", rows.Select(_ => random.Next(2) == 0 ? "F" : "M"))
            .With("weight", rows.Select(_ => (double)random.Next(10, 20)));
    }

    private static IEnumerable<string> Rows(Random random, string marks, int occasions) =>
        Enumerable.Range(0, random.Next(2, 15)).Select(_ => random.GetString(marks, occasions));

    private static MarkedAnimals Fates(Random random)
    {
        int[] first = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.Next(1, 5))];
        return MarkedAnimals.FromSpans(first, first.Select(start => random.Next(start, 6)), first.Select(_ => random.Next(3) == 0));
    }

    private static RemovalSites Sites(Random random)
    {
        var sites = Enumerable.Range(0, random.Next(1, 6));
        int most = random.Next(2, 12);
        return RemovalSites
            .From(
                sites.Select(_ =>
                    Enumerable
                        .Range(1, random.Next(2, 4))
                        .Select(pass => (double)random.Next(1 + (most / pass / pass)))))
            .With("habitat", sites.Select(_ => random.Next(2) == 0 ? "pool" : "riffle"));
    }
}
