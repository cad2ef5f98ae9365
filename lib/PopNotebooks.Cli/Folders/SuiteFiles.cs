using System.Text;
using PopNotebooks.Cli.Notebooks;
using PopNotebooks.Cli.Running;
using PopNotebooks.Data;

namespace PopNotebooks.Cli.Folders;

/// <summary>The notebooks and data that the tool carries.</summary>
internal static class SuiteFiles
{
    public static byte[] Setup => Resources.Bytes(typeof(SuiteFiles).Assembly, $"{NotebookFinder.SuiteFolder}/{NotebookFinder.Setup}");

    public static Dictionary<string, byte[]> All(bool isForStudents)
    {
        var (tool, library) = (typeof(SuiteFiles).Assembly, typeof(Papers).Assembly);
        byte[] Notebook(string name) => isForStudents && name.EndsWith(".ipynb", StringComparison.Ordinal) ? WithoutSolutions(Resources.Text(tool, name), name) : Resources.Bytes(tool, name);
        return Resources.Names(tool, $"{NotebookFinder.SuiteFolder}/").Select(name => (name, Notebook(name)))
            .Concat(Resources.Names(library, "data/").Select(name => (name, Resources.Bytes(library, name)))).ToDictionary();
    }

    /// <summary>Returns the folder of notebooks.</summary>
    public static string Unpack(string folder)
    {
        NewFolder.Write(folder, All(isForStudents: false));
        return Path.Combine(folder, NotebookFinder.SuiteFolder);
    }

    private static byte[] WithoutSolutions(string text, string name)
    {
        var notebook = NotebookFile.Parse(text, name);
        return Encoding.UTF8.GetBytes((notebook with { Cells = [.. notebook.Cells.Where(cell => !cell.IsSolution)] }).ToJupyter());
    }
}
