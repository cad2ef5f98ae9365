namespace PopNotebooks.Data;

/// <summary>Settles what a file leaves open. Most files need none of this.</summary>
public sealed record SheetOptions
{
    /// <summary>The worksheet of a workbook, by name or by its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of a text file with no byte-order mark, such as <c>windows-1250</c> or <c>shift_jis</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The decimal mark, <c>'.'</c> or <c>','</c>.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether 03/04/2025 is the 3rd of April, where the file's other dates do not show it.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Whether to leave out a workbook's hidden rows, columns and sheets, and the rows that its filter hides.</summary>
    public bool SkipHidden { get; init; }

    /// <summary>Column names that help to tell the header from title rows above it.</summary>
    public IReadOnlyList<string> ExpectedColumns { get; init; } = [];

    /// <summary>The further tables of the study, as typed. A worksheet among them is not the one to read.</summary>
    internal IReadOnlyList<string> OtherTables { get; init; } = [];

    /// <summary>Whether it is itself such a table, which messages must tell from the study's own sheet.</summary>
    internal bool IsOtherTable { get; init; }

    /// <summary>Whether the rows are people, whose names may hold spaces and may be words such as Sum.</summary>
    internal bool ListsPeople { get; init; }
}
