using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Data;
using PopNotebooks.Data.Output;
using PopNotebooks.Data.Studies;
using PopNotebooks.Reporting;

namespace PopNotebooks.Cli.Printing;

/// <summary>Analyses a sheet as its results are written, and then names the cells that stopped any study.</summary>
internal sealed class ResultWriter(Destination destination, TidyWriter? tidyWriter, string path)
{
    private const int ProblemsListed = 20;

    private readonly List<string> problems = [];
    private int invalid;

    /// <summary>A refusal ends with what <paramref name="advise"/> gives.</summary>
    public int Write(FieldSheet sheet, AnalysisRequest request, Func<string> advise)
    {
        Analysis analysis;
        try
        {
            analysis = Analysis.Streamed(sheet, request, Note);
        }
        catch (FieldSheetException refusal)
        {
            throw new UsageException(refusal.Message + advise());
        }

        analysis.Notes.ToList().ForEach(Terminal.Message);
        tidyWriter?.Write(analysis.Tidy);
        if (tidyWriter is { TakesPlaceOfResults: true })
        {
            return ExitStatus.Done;
        }

        Write(analysis);
        problems.Distinct().ToList().ForEach(Terminal.Problem);
        if (invalid > ProblemsListed)
        {
            Terminal.Problem(
                $"{invalid - ProblemsListed} more studies have invalid cells; their notes in the output name them.");
        }

        // One faulty cell stops a model's whole study, so there it is no sign that the sheet was misread.
        bool seemsMisread = 2 * invalid >= analysis.Count && request.Method.Command != "fit";
        if (seemsMisread && advise() is { Length: > 0 } advice)
        {
            Terminal.Message(advice.TrimStart());
        }

        if (analysis.Advice is { } better)
        {
            var readAlike = better with { Request = better.Request with { Reading = request.Reading } };
            Terminal.Message(Advice.Worded(readAlike, path).TrimStart());
        }

        foreach (var remedy in analysis.Remedies)
        {
            Terminal.Message(Advice.Worded(remedy, path).TrimStart());
        }

        return invalid > 0 ? ExitStatus.BadInput : ExitStatus.Done;
    }

    private void Write(Analysis analysis)
    {
        switch (destination.Format)
        {
            case "csv":
                destination.WriteText(analysis.WriteCsv);
                break;
            case "json":
                destination.WriteText(analysis.WriteJson);
                break;
            case "xlsx":
                destination.Write(file => analysis.WriteWorkbookAsync(file).GetAwaiter().GetResult());
                break;
            case "table" when destination.File is not null:
                destination.WriteText(text => ReportPrinter.Print(Terminal.Into(text), analysis.ToPages()));
                break;
            default:
                ReportPrinter.Print(Terminal.Results(), WithoutListedProblems(analysis.ToShortPages()));
                break;
        }
    }

    /// <summary>Those follow on standard error, which shares the screen.</summary>
    private IEnumerable<Report> WithoutListedProblems(IEnumerable<Report> pages) => pages
        .Select(page => page with { Notes = [.. page.Notes.Where(note => !problems.Contains(note))] })
        .Where(page => page.Notes.Count > 0 || page.Quantities.Any() || page.Tables.Any());

    private void Note(string problem)
    {
        if (++invalid <= ProblemsListed)
        {
            problems.Add(problem);
        }
    }
}
