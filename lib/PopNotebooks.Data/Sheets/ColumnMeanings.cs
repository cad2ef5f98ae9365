using System.Text.RegularExpressions;

namespace PopNotebooks.Data.Sheets;

/// <summary>What a column's name suggests that it holds, from the words that field workers use.</summary>
internal static partial class ColumnMeanings
{
    private static readonly string[] Passes =
        ["pass", "run", "sweep", "haul", "removal", "efpass", "depletion", "passage", "pasada"];

    private static readonly string[] Occasions =
    [
        "occasion", "occ", "session", "night", "day", "period", "event", "visit", "sample", "survey", "trip", "week",
        "time", "round", "census",
    ];

    private static readonly string[] Places =
    [
        "site", "station", "reach", "stream", "river", "creek", "lake", "pond", "plot", "grid", "location", "loc",
        "locality", "section", "transect", "waterbody", "watershed", "unit", "segment", "region", "island", "colony",
        "population", "tributary", "habitat",
    ];

    /// <summary>"Reach length" measures a place, and names none.</summary>
    private static readonly string[] MeasuresOfPlaces =
        ["length", "width", "area", "depth", "temp", "lat", "long", "m", "km"];

    private static readonly string[] Species =
        ["species", "spp", "sp", "spec", "taxon", "taxa", "scientific", "common", "genus", "sci"];

    private static readonly string[] Traits =
    [
        "sex", "gender", "age", "stage", "size", "class", "length", "len", "fl", "tl", "weight", "wt", "wgt", "mass",
        "lifestage", "cohort", "maturity", "origin", "group", "yoy", "svl",
    ];

    private static readonly string[] Counts =
    [
        "catch", "count", "counts", "number", "num", "n", "no", "caught", "captured", "captures", "abundance", "qty",
        "quantity", "removed", "freq", "frequency",
    ];

    private static readonly string[] Efforts =
        ["effort", "hours", "minutes", "seconds", "trapnights", "nights", "traps", "nets", "hooks", "pots", "lifts"];

    private static readonly string[] Tags =
        ["tag", "pit", "pittag", "eartag", "ring", "band", "individual", "ind", "indiv", "microchip", "toe"];

    private static readonly string[] Animals =
        ["fish", "animal", "bird", "turtle", "mouse", "frog", "snake", "lizard", "mark", "unique"];

    /// <summary>Words that add nothing to a meaning, as in "pass number" or "site ID".</summary>
    private static readonly string[] Fillers =
        ["no", "nr", "num", "number", "id", "code", "name", "ef", "electrofishing", "efish", "of"];

    public static bool IsPass(string name)
    {
        string[] words = Words(name);
        string[] meaningful = [.. words.Except(Fillers)];
        return meaningful is [var word] && Passes.Contains(word) && !words.Contains("of");
    }

    public static bool IsPassWord(string word) => Passes.Contains(word);

    public static bool IsOccasion(string name) => Has(name, Occasions);

    public static bool IsDate(string name) => Words(name).Any(MeansDate);

    public static bool IsSeason(string name) => Has(name, ["year", "yr", "season", "month"]);

    public static bool IsPlace(string name) => Has(name, Places) && !Has(name, MeasuresOfPlaces);

    public static bool IsMethod(string name) => Has(name, ["method", "gear", "protocol"]);

    public static bool IsSpecies(string name) =>
        Has(name, Species) || ColumnNames.Key(name) is "commonname" or "speciescode" or "sppcode";

    public static bool IsState(string name) => Has(name, ["state", "stratum", "strata"]);

    public static bool IsSex(string name) => Has(name, ["sex", "gender"]);

    /// <summary>Whether it says what an animal is, and so nothing of where or when the work was done.</summary>
    public static bool DescribesAnimal(string name) => IsSpecies(name) || (Has(name, Traits) && !Has(name, Places));

    public static bool IsCount(string name) => Has(name, Counts) && Words(name).All(SuitsCount);

    public static bool IsEffort(string name) => Has(name, Efforts);

    public static bool IsTag(string name) =>
        Has(name, Tags)
        || ColumnNames.Key(name) is "id" or "animal" or "mark" or "code"
        || (Has(name, Animals) && Has(name, ["id", "number", "no", "code"]));

    public static bool IsMarkSeen(string name) =>
        Words(name).Any(word => word.StartsWith("recap", StringComparison.Ordinal))
        || Has(name, ["marked", "mark", "clip", "clipped", "tagged"]);

    public static bool IsHistory(string name) => Has(name, ["ch", "history", "histories", "hist", "eh", "caphist"]);

    public static bool IsFamiliar(string name) =>
        IsTag(name) || IsOccasion(name) || IsDate(name) || IsSeason(name) || IsPlace(name) || DescribesAnimal(name)
        || ColumnNames.Key(name) is "detector" or "trap" or "trapid" or "x" or "y";

    /// <summary>The words of a name in lower case, without its unit: <c>passNumber</c> and <c>Pass_number</c> have the same two.</summary>
    public static string[] Words(string name) =>
        [.. Word().Matches(ColumnNames.WithoutUnit(name)).Select(word => word.Value.ToLowerInvariant())];

    private static bool MeansDate(string word) =>
        word is "datum" or "fecha" or "datetime" || word.EndsWith("date", StringComparison.Ordinal);

    private static bool SuitsCount(string word) =>
        Counts.Contains(word) || word is "fish" or "of" or "total" or "animals" or "individuals" or "bulk";

    private static bool Has(string name, string[] words) =>
        Words(name).Any(word => words.Contains(word) || words.Contains(WithoutEnding(word)));

    /// <summary>Names are often run together in one case, as in <c>siteid</c> or <c>TAGNO</c>.</summary>
    private static string WithoutEnding(string word) => Ending().Replace(word, "");

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<=...)(?:id|no|num|number|code|name)$")]
    private static partial Regex Ending();
}
