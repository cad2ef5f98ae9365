using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using PopNotebooks.Cli.Notebooks;
using PopNotebooks.Cli.Running;
using PopNotebooks.Data;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Cli.Folders;

/// <summary>A notebook that analyses a user's sheet. Their names appear in it only as C# string literals.</summary>
internal static class OwnDataNotebook
{
    public static Dictionary<string, byte[]> Files(string fileName, byte[] data, Method method, AnalysisOptions options, SheetOptions reading, int studies)
    {
        static NotebookCell Text(string markdown) => new(NotebookCell.Markdown, markdown.ReplaceLineEndings("\n"), []);
        static NotebookCell Code(string code) => new(NotebookCell.Code, code, []);
        string path = $"data/{fileName}";
        NotebookCell[] cells =
        [
            Text($"""
                # Estimates from a field sheet

                The method is `{method.Name}`. Every cell can be edited. The sheet was copied into the `data` folder beside this notebook, so the two can be moved or sent together.
                """),
            Code($"#!import {NotebookFinder.Setup}"),
            Text("## The data\n\nCheck that the table is the one you meant. A note under it lists any row that was left out."),
            Code($"var sheet = FieldSheet.Read({Literal(path)}{Initializer(nameof(SheetOptions), Settings(reading))});\nsheet"),
            Text("## Assumptions\n\nAn interval allows for chance, but not for a false assumption. A test that finds nothing in a small study is weak comfort."),
            Code($"var analysis = Analysis.Of(sheet, {Literal(method.Name)}{Initializer(nameof(AnalysisOptions), Settings(options))});\nanalysis.Assumptions()"),
            Text("## Estimates\n\nReport each estimate with its interval. A study with no estimate may still have a lower limit, and its note says why."),
            Code("analysis"),
            Code("analysis.Plot()"),
            .. studies > 1 ? [Text("## Each study\n\nLook for points that bend away from what the method expects."), Code("analysis.PlotEach(most: 12)")] : Array.Empty<NotebookCell>(),
            Text("## Other methods\n\nChoose the method from the design of the study, not from its answer. The others show how much the answer rests on that choice."),
            Code("analysis.CompareMethods()"),
        ];
        return new()
        {
            ["analysis.ipynb"] = Encoding.UTF8.GetBytes(new NotebookFile(cells, []).ToJupyter()),
            [NotebookFinder.Setup] = SuiteFiles.Setup,
            [path] = data,
        };
    }

    private static string?[] Settings(SheetOptions reading) =>
    [
        reading.Sheet is { } sheet ? $"Sheet = {Literal(sheet)}" : null,
        reading.Encoding is { } encoding ? $"Encoding = {Literal(encoding)}" : null,
        reading.DecimalMark is { } mark ? $"DecimalMark = '{mark}'" : null,
        reading.ExpectedColumns.Count > 0 ? $"ExpectedColumns = {List(reading.ExpectedColumns)}" : null,
    ];

    private static string?[] Settings(AnalysisOptions options) =>
    [
        options.By.Count > 0 ? $"By = {List(options.By)}" : null,
        options.Columns.Count > 0 ? $"Columns = new Dictionary<string, string> {{ {string.Join(", ", options.Columns.Select(column => $"[{Literal(column.Key)}] = {Literal(column.Value)}"))} }}" : null,
        FormattableString.Invariant($"Level = {options.Level}"),
        options.Interval is { } kind ? $"Interval = IntervalKind.{kind}" : null,
        options.Ricker ? "Ricker = true" : null,
        options.Uncorrected ? "Uncorrected = true" : null,
        options.Model is { } model ? $"Model = ClosedModel.{model}" : null,
        options.Log ? "Log = true" : null,
    ];

    private static string Initializer(string type, string?[] settings) =>
        Array.TrueForAll(settings, setting => setting is null) ? "" : $", new {type}\n{{\n{string.Concat(settings.OfType<string>().Select(setting => $"    {setting},\n"))}}}";

    private static string List(IEnumerable<string> names) => $"[{string.Join(", ", names.Select(Literal))}]";

    private static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);
}
