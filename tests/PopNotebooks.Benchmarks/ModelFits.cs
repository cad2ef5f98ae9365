using System.Globalization;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Models;

namespace PopNotebooks.Benchmarks;

/// <summary>Likelihood models with their errors, beside the fastest R package for each, in processor time.</summary>
internal static class ModelFits
{
    /// <summary>Has this program time one fit, and print its seconds.</summary>
    public const string FirstFitArgument = "--first-fit";

    private const int Runs = 5, RunsOfPeer = 3, Larger = 10;

    public static void Measure()
    {
        Report.Header(
            "Simulated work",
            "Size",
            "Peer",
            "Gap in −2 log L",
            "Its fit",
            "Warm fit",
            "First fit",
            "Its whole script",
            "Whole command",
            "With JSON");
        double[] warm = Array.ConvertAll(ModelWork.All, BesidePeer);

        Console.WriteLine();
        Report.Header("Simulated work", "Size", "Warm fit", "Longer by", "With JSON, by the clock", "Its memory");
        foreach (var (work, seconds) in ModelWork.All.Zip(warm))
        {
            Enlarged(work, seconds);
        }
    }

    public static void TimeFirstFit(string name)
    {
        var fit = ModelWork.All.Single(work => work.Name == name).FitIn(".");
        var start = Environment.CpuUsage.TotalTime;
        fit();
        Console.Write((Environment.CpuUsage.TotalTime - start).TotalSeconds);
    }

    /// <summary>Prints the row of a work, and returns the seconds of its warm fit.</summary>
    private static double BesidePeer(ModelWork work)
    {
        using var folder = work.Write(work.Size);
        Spent Run(string program, params string[] arguments) =>
            Spent.By(folder.Path, Programs.Dotnet, [Path.Combine(AppContext.BaseDirectory, program), .. arguments]);
        double FirstFit() => double.Parse(
            Run("PopNotebooks.Benchmarks.dll", FirstFitArgument, work.Name).Output, CultureInfo.InvariantCulture);
        double Command(string format) => Run("popnb.dll", ["fit", .. work.Command, "--format", format]).Seconds;

        var fit = work.FitIn(folder.Path);
        double warm = Warm(fit);
        var peer = work.Peer.Measure(folder.Path, RunsOfPeer);
        Report.Row(
            work.Name,
            $"{work.Size:N0}",
            $"{work.Peer.Package} {peer?.Version}",
            $"{peer?.MinusTwoLogLikelihood - fit().MinusTwoLogLikelihood:F4}",
            Report.Time(peer?.Fit),
            Beside(peer?.Fit, warm),
            Beside(peer?.Fit, Median(FirstFit)),
            Report.Time(peer?.Script),
            Beside(peer?.Script, Median(() => Command("table"))),
            Beside(peer?.Script, Median(() => Command("json"))));
        return warm;
    }

    private static void Enlarged(ModelWork work, double warmAtOwnSize)
    {
        using var folder = work.Write(Larger * work.Size);
        double warm = Warm(work.FitIn(folder.Path));
        var command = Timed.Popnb(folder.Path, ["fit", .. work.Command, "--format", "json"]);
        Report.Row(
            work.Name,
            $"{Larger * work.Size:N0}",
            Report.Time(warm),
            Report.Times(warm / warmAtOwnSize),
            Report.Time(command.Seconds),
            $"{command.Megabytes:F0} MB");
    }

    private static string Beside(double? peer, double ours) =>
        peer is null ? Report.Time(ours) : $"{Report.Time(ours)}, {Report.Times(peer / ours)} faster";

    private static double Median(Func<double> seconds) =>
        Report.Median([.. Enumerable.Range(0, Runs).Select(_ => seconds())]);

    /// <summary>The median of five batches of half a second, after four more to let the compiler settle.</summary>
    private static double Warm(Func<FittedModel> fit)
    {
        double Batch(int _)
        {
            var start = Environment.CpuUsage.TotalTime;
            double SoFar() => (Environment.CpuUsage.TotalTime - start).TotalSeconds;
            int fits = 0;
            for (; SoFar() < 0.5; fits++)
            {
                fit();
            }

            return SoFar() / fits;
        }

        double[] batches = [.. Enumerable.Range(0, 9).Select(Batch)];
        return Report.Median(batches[4..]);
    }
}
