using System.Reflection;
using System.Text;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.WorkingFolders;

/// <summary>The notebooks and data that the tool carries.</summary>
internal static class SuiteFiles
{
    public const string Folder = "notebooks";

    private static readonly Assembly Tool = typeof(SuiteFiles).Assembly;

    public static byte[] Setup => Resources.Bytes(Tool, $"{Folder}/{NotebookFile.Setup}");

    public static Dictionary<string, byte[]> All(bool isForStudents)
    {
        var files = DataFiles.CarriedNames.ToDictionary(name => name, DataFiles.Carried);
        foreach (string name in Resources.Names(Tool, $"{Folder}/"))
        {
            bool losesSolutions = isForStudents && name.EndsWith(".ipynb", StringComparison.Ordinal);
            files[name] = losesSolutions
                ? WithoutSolutions(Resources.Text(Tool, name), name)
                : Resources.Bytes(Tool, name);
        }

        return files;
    }

    /// <summary>Returns the folder of notebooks.</summary>
    public static string Unpack(string folder)
    {
        NewFolder.Write(folder, All(isForStudents: false));
        return Path.Combine(folder, Folder);
    }

    private static byte[] WithoutSolutions(string text, string name)
    {
        var notebook = NotebookFile.Parse(text, name);
        var forStudents = notebook with { Cells = [.. notebook.Cells.Where(cell => !cell.IsSolution)] };
        return Encoding.UTF8.GetBytes(forStudents.ToJupyter());
    }
}
