namespace PopNotebooks.Models.Design;

/// <summary>The scale on which a quantity is linear, or on which its error is nearly normal.</summary>
internal enum Link
{
    Plain,
    Logit,
    Log,
}

/// <summary>When and how the estimates of a parameter are charted.</summary>
internal enum Drawing
{
    IfSeveral,

    /// <summary>Always, and before the others.</summary>
    First,

    /// <summary>Before the others, as a line over time with a band.</summary>
    AsCurve,

    Never,
}
