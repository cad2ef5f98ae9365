using System.Globalization;
using PopNotebooks.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = System.Text.Encoding.UTF8;
if (args is [ModelFits.FirstFitArgument, var work])
{
    ModelFits.TimeFirstFit(work);
    return 0;
}

Dictionary<string, Action> measures = new()
{
    ["coverage"] = Coverage.Measure,
    ["estimators"] = Estimators.Measure,
    ["model-coverage"] = Coverage.MeasureModels,
    ["default-path"] = DefaultPath.Measure,
    ["models"] = ModelFits.Measure,
    ["shortcuts"] = Shortcuts.Measure,
    ["simulation"] = Replicates.Measure,
    ["sheets"] = Sheets.Measure,
    ["records"] = Records.Measure,
    ["suite"] = WholeSuite.Measure,
    ["browser-sheets"] = BrowserSheets.Measure,
    ["browser-cells"] = BrowserCells.Measure,
};

if (args.Except(measures.Keys).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", measures.Keys)}, or none to run them all.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. measures.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    measures[name]();
}

return 0;
