using PopNotebooks.Statistics;

namespace PopNotebooks;

/// <summary>A significance test: its statistic and P value, or the reason that the data allow none.</summary>
public sealed partial class TestResult : Result
{
    private enum Law
    {
        ChiSquare,
        StudentT,
        F,
        OneSidedNormal,
    }

    private const string NothingExpected = "Something was observed where nothing was expected.";
    private const string NoVariance = "The variance is zero, so there is no scatter to test against.";
    private const string NoErrorVariance = "The error variance is zero, so there is no scatter to test against.";

    private readonly Law law;

    private TestResult(Law law) => this.law = law;

    /// <summary>The symbol of the statistic: χ², t, F or z.</summary>
    public string Symbol => law switch { Law.ChiSquare => "χ²", Law.StudentT => "t", Law.F => "F", _ => "z" };

    /// <summary>The statistic, or null where the data allow no test.</summary>
    public double? Statistic { get; private init; }

    /// <summary>The degrees of freedom; for F, those of the numerator; for z, none.</summary>
    public int DegreesOfFreedom { get; private init; }

    /// <summary>For F, the degrees of freedom of the denominator.</summary>
    public int? ErrorDegreesOfFreedom { get; private init; }

    /// <summary>Why there is no statistic; null where there is one.</summary>
    public string? Reason { get; private init; }

    /// <summary>
    /// The chance of a statistic at least this extreme if the hypothesis holds; two-sided for t, but not z.
    /// </summary>
    public double? PValue => Statistic is { } statistic ? Tail(statistic) : null;

    /// <summary>The observed values, where the test compares two series.</summary>
    public IReadOnlyList<double> Observed { get; private init; } = [];

    /// <summary>What each of <see cref="Observed"/> is compared with.</summary>
    public IReadOnlyList<double> Expected { get; private init; } = [];

    /// <summary>Reads as <c>χ² = 22.13 on 16 d.f., P = 0.139</c>.</summary>
    public override string ToString()
    {
        if (Statistic is not { } statistic || PValue is not { } probability)
        {
            return $"no test. {Reason}";
        }

        string degrees = ErrorDegreesOfFreedom is { } error ? $"{DegreesOfFreedom} and {error}" : $"{DegreesOfFreedom}";
        string on = HasDegrees ? $" on {degrees} d.f." : "";
        return $"{Symbol} = {Digits.Fixed(statistic, 2)}{on}, {Digits.PClause(probability)}";
    }

    /// <summary>Whether P is below 0.05. No χ² below its degrees of freedom + 2.8 is, which spares most fits the tail area.</summary>
    internal bool Rejects => (law != Law.ChiSquare || Statistic > DegreesOfFreedom + 2.8) && PValue < 0.05;

    internal bool HasDegrees => law != Law.OneSidedNormal;

    internal double Tail(double statistic) => law switch
    {
        Law.ChiSquare => Tails.ChiSquare(statistic, DegreesOfFreedom),
        Law.StudentT => Tails.F(statistic * statistic, 1, DegreesOfFreedom),
        Law.OneSidedNormal => Tails.Normal(statistic),
        _ => Tails.F(statistic, DegreesOfFreedom, ErrorDegreesOfFreedom.GetValueOrDefault()),
    };

    internal static TestResult ChiSquare(
        string name, double statistic, int degrees, double[]? observed = null, double[]? expected = null) =>
        Create(Law.ChiSquare, name, statistic, degrees, null, observed, expected, NothingExpected);

    internal static TestResult StudentT(
        string name, double statistic, int degrees, double[]? observed = null, double[]? expected = null) =>
        Create(Law.StudentT, name, statistic, degrees, null, observed, expected, NoVariance);

    internal static TestResult F(string name, double statistic, int degrees, int errorDegrees) =>
        Create(Law.F, name, statistic, degrees, errorDegrees, null, null, NoErrorVariance);

    /// <summary>Only a statistic above zero counts against the hypothesis.</summary>
    internal static TestResult OneSidedNormal(string name, double statistic) => new(Law.OneSidedNormal)
    {
        Method = name,
        Statistic = double.IsFinite(statistic) ? statistic : null,
        Reason = double.IsFinite(statistic) ? null : "There are too few observations to compare.",
    };

    private static TestResult Create(
        Law law,
        string name,
        double statistic,
        int degrees,
        int? errorDegrees,
        double[]? observed,
        double[]? expected,
        string whyNotFinite)
    {
        string? reason = null;
        if (degrees < 1 || errorDegrees < 1)
        {
            reason = "There are too few observations: no degree of freedom is left.";
        }
        else if (!double.IsFinite(statistic))
        {
            reason = whyNotFinite;
        }

        return new TestResult(law)
        {
            Method = name,
            Statistic = reason is null ? statistic : null,
            DegreesOfFreedom = Math.Max(0, degrees),
            ErrorDegreesOfFreedom = errorDegrees is { } error ? Math.Max(0, error) : null,
            Reason = reason,
            Observed = observed ?? [],
            Expected = expected ?? [],
            Notes = law == Law.ChiSquare && expected is not null && Array.Exists(expected, value => value < 5)
                ? ["Some expected counts are below 5, so the P value is rough."]
                : [],
        };
    }
}
