namespace PopNotebooks.Cli.Bundles;

/// <summary>A file of a bundle, by its path in it.</summary>
internal sealed record ManifestInput(string File, string Sha256);

internal sealed record ManifestTable(string File, int Cell, string Title);

/// <summary>The image files are null in a bundle that was made without a browser.</summary>
internal sealed record ManifestFigure(int Cell, string Title, string? Caption, string? Svg, string? Png);

/// <summary>What a bundle holds and what made it. Later releases must go on reading every format.</summary>
internal sealed record Manifest(
    int Format,
    string Notebook,
    string Executed,
    string Page,
    SortedDictionary<string, string> Packages,
    int[] Seeds,
    ManifestInput[] Inputs,
    ManifestTable[] Tables,
    ManifestFigure[] Figures,
    string[] Notes)
{
    public const int CurrentFormat = 1;
    public const string FileName = "manifest.json";
    public const string SourceFolder = "source/";
}
