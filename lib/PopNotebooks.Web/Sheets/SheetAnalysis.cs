using System.Text;
using System.Text.Json.Nodes;
using PopNotebooks.Data;
using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Output;
using PopNotebooks.Data.Studies;
using PopNotebooks.Interactive;
using PopNotebooks.Pages.Notebooks;
using PopNotebooks.Pages.Sites;
using PopNotebooks.Reporting;

namespace PopNotebooks.Web.Sheets;

/// <summary>One request of one sheet, and all that the page can show or save of it.</summary>
internal sealed class SheetAnalysis(string file, AnalysisRequest request)
{
    private const int StudiesShown = 12;
    private const int ProblemsListed = 20;

    private FieldSheet Sheet => field ??= FieldSheet.Read(file, request.Reading);

    // The command takes the same way, so the two cannot differ.
    private Analysis Analysis => field ??= Analysis.Streamed(Sheet, request, _ => { });

    public static void RequireSmallEnough(FieldSheet sheet)
    {
        if (sheet.RowCount > EstimatePage.MostRows)
        {
            throw new InvalidDataException($"{sheet.Name} has {Digits.Fixed(sheet.RowCount, 0)} rows. {EstimatePage.Limit}");
        }
    }

    /// <summary>The estimates, or why there are none, and the sheet with any faulty cells marked.</summary>
    public JsonObject Run(Action<string> report)
    {
        RequireSmallEnough(Sheet);
        try
        {
            report(Analysis.Count == 1 ? "Fitting…" : $"Fitting {Digits.Fixed(Analysis.Count, 0)} studies…");
            var stopped = Analysis.Studies.Where(study => study.Problem is not null).ToList();
            return new()
            {
                ["estimates"] = Analysis.ToReport().ToHtml(),
                ["assumptions"] = Analysis.Assumptions().ToHtml(),
                ["faults"] = JsonTexts.Of(stopped.Select(study => study.Problem!).Distinct().Take(ProblemsListed)),
                ["sheet"] = SheetGrid.Of(Sheet, [.. stopped.Select(study => study.ProblemPlace).OfType<CellPlace>()]),
                ["remedies"] = FormRequests.Of(Analysis.Remedies),
                ["commands"] = Commands(),
            };
        }
        catch (FieldSheetException refusal)
        {
            return new() { ["problem"] = refusal.Message, ["sheet"] = SheetGrid.Of(Sheet, refusal.Place is { } place ? [place] : []) };
        }
    }

    public string Show(string part) => part switch
    {
        "chart" => Notebook.Show(Analysis.ToReport().Charts.Take(1)).ToHtml(),
        "studies" => EachStudy().ToHtml(),
        "tidy" => Analysis.Tidy.ToReport().ToHtml(),
        "methods" => Analysis.CompareMethods().ToHtml(),
        _ => throw new ArgumentOutOfRangeException(nameof(part), part, "An analysis has no such part."),
    };

    public async Task<byte[]> ExportAsync(string format)
    {
        using var workbook = new MemoryStream();
        using var text = new StringWriter();
        switch (format)
        {
            case "xlsx":
                await Analysis.WriteWorkbookAsync(workbook);
                return workbook.ToArray();
            case "csv":
                // Excel takes a file for UTF-8 only if it starts with this mark.
                text.Write('\uFEFF');
                Analysis.WriteCsv(text);
                break;
            case "json":
                Analysis.WriteJson(text);
                break;
            default:
                text.Write(AnalysisNotebook.For(request, Sheet, file, Analysis.Count).ToJupyter());
                break;
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private View EachStudy()
    {
        var fitted = Analysis.Studies.Where(study => study.Result is not null).ToList();
        var shown = fitted.Take(StudiesShown).SelectMany(study =>
        {
            var report = study.Result!.ToReport();
            string title = $"{report.Title}: {study.Name} ({file})";
            return report.Charts.Select(object (chart) => chart with { Title = $"{chart.Title}: {study.Name} ({file})" })
                .Prepend(report with { Title = title });
        });
        object[] cut = fitted.Count > StudiesShown ? [$"These are the first {StudiesShown} of {fitted.Count} studies."] : [];
        return Notebook.Show([.. shown, .. cut]);
    }

    private JsonObject Commands()
    {
        // A command would take a name that starts with a hyphen for an option.
        var arguments = request.ToArguments(file.StartsWith('-') ? $"./{file}" : file);
        return new(Enum.GetValues<Shell>().Select(shell => KeyValuePair.Create($"{shell}", (JsonNode?)ShellCommand.Of(arguments, shell))));
    }
}
