using System.Globalization;

namespace PopNotebooks.Benchmarks;

/// <summary>The same fit by an R package.</summary>
/// <param name="Package">Its name.</param>
/// <param name="Read">Reads the sheet into the form that the package takes.</param>
/// <param name="Fit">Fits the model, with its errors.</param>
/// <param name="MinusTwoLogLikelihood">Takes that from <c>fit</c>.</param>
internal sealed record Peer(string Package, string Read, string Fit, string MinusTwoLogLikelihood)
{
    /// <summary>What a user does only once, and so is not timed.</summary>
    public string Once { get; init; } = "";

    /// <summary>The medians of a script that loads, reads, fits and prints; null if no R has the package.</summary>
    public PeerTimes? Measure(string folder, int runs)
    {
        string load = $"suppressMessages(library({Package}))";
        if (RScript.With(Package) is not { } r)
        {
            return null;
        }

        if (Once.Length > 0)
        {
            Spent.By(folder, r, "-e", $"{load}; {Once}");
        }

        string script = $"{load}; {Read}; took <- system.time(fit <- {Fit}, gcFirst = FALSE); print(fit); "
            + $"cat('', format(packageVersion('{Package}')), sum(took[1:2]), sprintf('%.6f', {MinusTwoLogLikelihood}))";
        var all = Enumerable.Range(0, runs).Select(_ => TimesOf(Spent.By(folder, r, "-e", script))).ToList();
        return all[0] with
        {
            Fit = Report.Median(all.Select(run => run.Fit)),
            Script = Report.Median(all.Select(run => run.Script)),
        };
    }

    private static PeerTimes TimesOf(Spent run)
    {
        static double Number(string word) => double.Parse(word, CultureInfo.InvariantCulture);
        string[] words = run.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return new(Version: words[^3], Fit: Number(words[^2]), run.Seconds, Number(words[^1]));
    }
}

internal sealed record PeerTimes(string Version, double Fit, double Script, double MinusTwoLogLikelihood);
