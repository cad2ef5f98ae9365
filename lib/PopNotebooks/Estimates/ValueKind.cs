namespace PopNotebooks.Reporting;

/// <summary>What a value is, which decides the digits that a reader gets. Scripts always get all of them.</summary>
public enum ValueKind
{
    /// <summary>Any other number: four significant digits, or those that its error supports.</summary>
    Measure,

    /// <summary>A number of animals, passes or sites. Whole ones get no decimals.</summary>
    Count,

    /// <summary>A probability or other share: three decimals, or those that its error supports.</summary>
    Share,

    /// <summary>A P value: three decimals, down to <c>&lt; 0.001</c>.</summary>
    PValue,

    /// <summary>Words.</summary>
    Text,
}
