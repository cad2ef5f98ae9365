namespace PopNotebooks.Data;

/// <summary>The dates that make one occasion.</summary>
public enum Period
{
    /// <summary>Each date.</summary>
    Day,

    /// <summary>Monday to Sunday.</summary>
    Week,

    /// <summary>A calendar month.</summary>
    Month,

    /// <summary>A calendar year.</summary>
    Year,
}
