namespace PopNotebooks;

/// <summary>
/// How an interval is found. Leave a method's <c>interval</c> argument out to get its default, which never starts
/// below the number of animals seen, unless it is that of a plain DeLury estimate which is itself below them.
/// </summary>
public enum IntervalKind
{
    /// <summary>The textbook estimate ± z standard errors. Asked for by name, it can start below the animals seen.</summary>
    Normal,

    /// <summary>The textbook interval with Student's t. Asked for by name, it can start below the animals seen.</summary>
    StudentT,

    /// <summary>Profile likelihood, widened for small samples and rounded outward to whole animals.</summary>
    Profile,

    /// <summary>Profile likelihood at the χ² cut-off, unrounded, as in Schnute (1983).</summary>
    PlainProfile,

    /// <summary>Fieller's interval for a ratio of regression coefficients.</summary>
    Fieller,

    /// <summary>Symmetric on the log scale, and so longer above the estimate than below.</summary>
    LogNormal,

    /// <summary>Wilson's limits for the marked share of the sample.</summary>
    Binomial,

    /// <summary>Exact limits for a sample drawn without replacement.</summary>
    Hypergeometric,

    /// <summary>Exact Poisson limits for the number of recaptures.</summary>
    Poisson,

    /// <summary>Manly's (1984) limits for Jolly-Seber estimates.</summary>
    Manly,

    /// <summary>Percentiles of a parametric bootstrap.</summary>
    Bootstrap,

    /// <summary>Limits for one new observation from a fitted line.</summary>
    Prediction,

    /// <summary>Limits made from other intervals: those of the parts of a sum, or of rival models.</summary>
    Combined,

    /// <summary>The data give no limit but the number of animals seen.</summary>
    AnimalsSeen,

    /// <summary>Every value that the counts are not significantly far from, by the variance that it implies.</summary>
    Score,

    /// <summary>Student's t on the log scale, and so longer above the estimate than below.</summary>
    LogT,

    /// <summary>Profile likelihood, narrowed for the share of the animals that the censuses took.</summary>
    FiniteProfile,

    /// <summary>For DeLury's lines: Fieller's lower limit, and an upper one from the total catch and the slope.</summary>
    FiellerAndSlope,

    /// <summary>Student's t for the slope of a line whose points scatter more where more animals are left.</summary>
    UnequalScatter,

    /// <summary>Symmetric on the logit scale, and so always between 0 and 1.</summary>
    Logit,
}
