using ClosedXML.Excel;

namespace PopNotebooks.Testing;

/// <summary>A workbook of the simulated histories of the samples, with invented rain for their six occasions.</summary>
internal static class InventedWorkbook
{
    public const string Rain = "occasion,rain\n1,3\n2,1\n3,4\n4,1\n5,5\n6,9\n";

    public static string Captures => File.ReadAllText(Checkout.PathOf("data/samples/simulated-survival.csv"));

    public static byte[] WithYears() => Of(("captures", Captures), ("years", Rain));

    public static byte[] Of(params (string Name, string Csv)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, csv) in sheets)
        {
            var rows = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','));
            workbook.AddWorksheet(name).FirstCell().InsertData(rows);
        }

        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }
}
