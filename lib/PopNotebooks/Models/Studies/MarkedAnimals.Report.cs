using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models;

public sealed partial class MarkedAnimals
{
    /// <inheritdoc/>
    public override Report ToReport() => Histories.AreFates
        ? Describe([], [FateTable()], [FateChart()])
        : Describe([], Tables(), Charts());

    /// <summary>
    /// For each interval: the animals followed, those that died, and Kaplan and Meier's (1958) share alive.
    /// </summary>
    private (double[] Followed, double[] Died, double[] Alive) FatesByInterval()
    {
        double[] Count(Func<char, bool> counts) =>
        [
            .. Enumerable.Range(0, Occasions - 1).Select(interval =>
                Histories.Animals.Where((_, row) => counts(Histories.Details[row][interval])).Sum()),
        ];

        double[] followed = Count(fate => fate != Fates.NotFollowed);
        double[] died = Count(fate => fate == Fates.Died);
        double[] alive = new double[followed.Length];
        double share = 1;
        for (int interval = 0; interval < alive.Length; interval++)
        {
            share *= followed[interval] > 0 ? 1 - (died[interval] / followed[interval]) : 1;
            alive[interval] = share;
        }

        return (followed, died, alive);
    }

    private ReportTable FateTable()
    {
        var (followed, died, alive) = FatesByInterval();
        return new ReportTable("fates")
            .Numbered("Interval", followed.Length)
            .Column("Followed", followed)
            .Column("Died", died)
            .Column("Share still alive", alive.Select(share => (double?)share), ValueKind.Share);
    }

    private ReportChart FateChart() => new ReportChart(Method, "Intervals since the start", "Share still alive")
        .RangeY(0, 1.03)
        .Joined("Kaplan-Meier", ReportChart.Steps(0, Occasions - 1, Occasions), [1, .. FatesByInterval().Alive])
        .Captioned("Each fall is the share that died, of those that were being followed then.");

    private (double[] Released, double[][] Recaptured) Releases() =>
        Histories.MArray(Enumerable.Range(0, Histories.Count), [.. Enumerable.Range(0, Occasions)]);

    private IEnumerable<ReportTable> Tables()
    {
        if (!Histories.IsMArray)
        {
            var histories = new ReportTable("histories") { RowsShown = 10 }.Column("History", Histories.Details);
            double[] frequencies =
            [
                .. Histories.Animals.Zip(Histories.IsLost, (animals, isLost) => isLost ? -animals : animals),
            ];
            bool isOneEach = Array.TrueForAll(frequencies, frequency => frequency == 1);
            yield return Members.AddTo(isOneEach ? histories : histories.Column("Animals", frequencies));
        }

        var (released, recaptured) = Releases();
        int[] releases = [.. Enumerable.Range(0, Occasions - 1)];
        var table = new ReportTable("m-array")
            .Numbered("Occasion", releases.Length)
            .Column("Released", released.SkipLast(1));
        for (int later = 1; later < Occasions; later++)
        {
            ReportCell Cell(int release) =>
                ReportCell.Of(release < later ? recaptured[release][later] : null, decimals: 0);
            table = table.With(
                new ReportColumn($"{later + 1}", Array.ConvertAll(releases, Cell))
                {
                    Group = "Next caught on occasion",
                });
        }

        yield return table.Column(
            "Never again",
            releases.Select(release => released[release] - recaptured[release].Sum()));
    }

    private IEnumerable<ReportChart> Charts()
    {
        var (released, recaptured) = Releases();
        string[] releases = Numbers(Occasions - 1);
        yield return new ReportChart(Method, "Occasion of release", "Animals")
            .Bars("Released", releases, released.SkipLast(1))
            .Bars("Caught again", releases, recaptured.SkipLast(1).Select(row => row.Sum()))
            .Captioned("An animal that was never caught again died, left or was missed. The models tell these apart.");
    }
}
