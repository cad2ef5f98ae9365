using System.Runtime.InteropServices.JavaScript;
using System.Text.Json.Nodes;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Pages.Content;
using PopNotebooks.Pages.Notebooks;
using PopNotebooks.Pages.Sites;
using PopNotebooks.Web.Cells;

namespace PopNotebooks.Web;

/// <summary>What the page of a notebook can ask for. Cells are known by numbers that the page gives them.</summary>
public static partial class NotebookHost
{
    // The files live in the worker's memory. As in the course, the data folder lies beside the notebooks' folder.
    private const string Course = "/course";
    private const string Folder = Course + "/notebooks";

    private static Session Session => field ??= new();

    [JSExport]
    public static void Start()
    {
        Environment.CurrentDirectory = Directory.CreateDirectory(Folder).FullName;
        foreach (string name in DataFiles.CarriedNames)
        {
            AddFile($"{Course}/{name}", DataFiles.Carried(name));
        }
    }

    /// <summary>Puts a file where cells will find it, by its path from the notebook's folder.</summary>
    [JSExport]
    public static void AddFile(string path, byte[] bytes)
    {
        var file = new FileInfo(path);
        file.Directory!.Create();
        File.WriteAllBytes(file.FullName, bytes);
    }

    /// <summary>Runs a cell, given as nbformat, on top of what the cell <paramref name="after"/> left.</summary>
    [JSExport]
    public static async Task<string> Run(int cell, int after, string json) =>
        (await Session.RunAsync(cell, after, CellOf(json))).ToJson().ToJsonString();

    /// <summary>Does beforehand, while the reader types, the compiler's work that does not depend on the next cell.</summary>
    [JSExport]
    public static void PrepareAfter(int cell) => Session.After(cell).Prepare();

    /// <summary>The names that could come at the end of <paramref name="code"/>.</summary>
    [JSExport]
    public static string Complete(int after, string code, string rest) =>
        Completions.At(Session.After(after), CellParts.AsOneScript(code), rest).ToJsonString();

    /// <summary>The line that stands for a folded run of audit cells, from what they compared when they last ran.</summary>
    [JSExport]
    public static string DescribeAudit(int[] cells) => AuditLine.Of(cells.SelectMany(Session.ComparedBy));

    [JSExport]
    public static string ShowText(string json) => CellHtml.Text(CellOf(json));

    /// <summary>A notebook's cells as nbformat, each with its text or stored outputs as HTML. Nothing is run.</summary>
    [JSExport]
    public static string Open(string name, string text)
    {
        try
        {
            var notebook = NotebookFile.ParseWithOutputs(text, name);
            JsonArray shown = [.. notebook.Cells.Select(cell => JsonValue.Create(Shown(cell)))];
            return new JsonObject { ["notebook"] = JsonNode.Parse(notebook.ToJupyter()), ["shown"] = shown }.ToJsonString();
        }
        catch (NotebookException error)
        {
            return new JsonObject { ["problem"] = error.Message }.ToJsonString();
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or NullReferenceException)
        {
            return new JsonObject { ["problem"] = $"{name} is not a notebook: an output of it is damaged." }.ToJsonString();
        }
    }

    private static string Shown(NotebookCell cell) =>
        cell.Kind == NotebookCell.Code ? CellHtml.Of(cell.Outputs) : CellHtml.Text(cell);

    private static NotebookCell CellOf(string json) => NotebookFile.Parse($"{{\"cells\":[{json}]}}", "The cell").Cells[0];
}
