namespace PopNotebooks.Data.Records;

/// <summary>A column that is looked for in a sheet.</summary>
internal sealed record ColumnRole(string Name, string Holds);
