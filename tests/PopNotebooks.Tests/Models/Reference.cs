using System.Globalization;
using PopNotebooks.Models;
using PopNotebooks.Testing;

namespace PopNotebooks.Tests.Models;

/// <summary>Reads other people's data and results, where they lie beside the checkout.</summary>
internal static class Reference
{
    public static List<Dictionary<string, string>> Rows(string path)
    {
        string[][] lines = [.. File.ReadLines(Checkout.Reference(path)).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Every column but the history, its frequency and its loss is a covariate.</summary>
    public static MarkedAnimals Animals(
        List<Dictionary<string, string>> rows, Func<IEnumerable<string>, IEnumerable<double>, MarkedAnimals>? from = null)
    {
        static double Frequency(Dictionary<string, string> row) =>
            row.GetValueOrDefault("lost") == "1" ? -1 : Number(row.GetValueOrDefault("freq", "1"));
        var study = (from ?? MarkedAnimals.From)(rows.Select(row => row["ch"]), rows.Select(Frequency));
        return rows[0].Keys.Except(["ch", "lost", "freq"]).Aggregate(study, (wider, column) => char.IsDigit(rows[0][column][0])
            ? wider.With(column, rows.Select(row => Number(row[column])))
            : wider.With(column, rows.Select(row => row[column])));
    }
}
