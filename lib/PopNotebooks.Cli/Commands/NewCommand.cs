using System.CommandLine;
using System.Text;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Cli.WorkingFolders;
using PopNotebooks.Data;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Studies;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb new</c></summary>
internal static class NewCommand
{
    private const string Examples = """
        With --data, the columns are named as for estimate (--catch, --effort and the like).

        Examples:
          popnb new course
          popnb new class --student
          popnb new trout --data trout.xlsx --method removal --by site
        """;

    public static Command Create()
    {
        var folder = new Argument<string>("dir") { Description = "The folder to make. No file in it is ever overwritten." };
        var data = new Option<string>("--data")
        {
            Description = "A field sheet, to get one notebook that analyses it in place of the suite.",
            HelpName = "FILE",
        };
        var method = new Option<string>("--method")
        {
            Description = "The method for that sheet; see the help of estimate and fit.",
            HelpName = "METHOD",
        };
        var student = new Option<bool>("--student") { Description = "The suite without the solutions to its exercises." };
        var flags = new AnalysisFlags(StudyOption.All);
        var command = new Command("new", "Makes a working folder: the suite, or a notebook for your own data.")
        {
            folder, data, method, student,
        };
        flags.All.Append(HelpWithExamples.Option(() => Examples)).ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            var flagsGiven = flags.All.Where(flag => parsed.GetResult(flag) is { Implicit: false });
            var files = (parsed.GetValue(data), parsed.GetValue(method), parsed.GetValue(student)) switch
            {
                (null, null, var isForStudents) => Suite(isForStudents, flagsGiven),
                ({ } path, { } name, false) => ForData(path, flags.Request(name, parsed)),
                (not null, not null, true) => throw new UsageException(
                    "--student is for the suite, so it cannot go with --data."),
                _ => throw new UsageException(
                    "--data and --method go together, as in: popnb new trout --data trout.csv --method removal"),
            };
            string target = parsed.GetRequiredValue(folder);
            NewFolder.Write(target, files);
            Console.WriteLine($"Made {Terminal.Printable(Path.GetFullPath(target))}\n"
                + "Inside it, 'popnb run' writes the pages, and 'popnb lab' opens Jupyter.");
            return ExitStatus.Done;
        });
        return command;
    }

    private static Dictionary<string, byte[]> Suite(bool isForStudents, IEnumerable<Option> flagsGiven)
    {
        if (flagsGiven.FirstOrDefault() is { } idle)
        {
            throw new UsageException($"{idle.Name} is for a notebook of your own data, so it needs --data and --method.");
        }

        return SuiteFiles.All(isForStudents);
    }

    /// <summary>The sheet is tried first, so that a wrong column name is heard of now and not in the notebook.</summary>
    private static Dictionary<string, byte[]> ForData(string path, AnalysisRequest request)
    {
        byte[] bytes = DataFiles.Read(path);
        var sheet = FieldSheet.FromStream(new MemoryStream(bytes), path, request.Reading);
        var analysis = Analysis.Of(sheet, request.Method.Name, request.Options);
        analysis.Notes.ToList().ForEach(Terminal.Message);
        if (analysis.Studies.Select(study => study.Problem).OfType<string>().FirstOrDefault() is { } problem)
        {
            Terminal.Message($"The notebook will list cells to mend in its copy of the data, such as: {problem}");
        }

        string copy = $"data/{Path.GetFileName(path)}";
        Dictionary<string, byte[]> files = new() { [NotebookFile.Setup] = SuiteFiles.Setup, [copy] = bytes };
        string Carried(StudyOption option, string file)
        {
            string carried = $"data/{option.Name}/{Path.GetFileName(file)}";
            files[carried] = DataFiles.Read(file);
            return carried;
        }

        var inFolder = (request with { Options = request.Options with { By = analysis.By } }).WithTableFilesAt(Carried);
        var notebook = AnalysisNotebook.For(inFolder, sheet, copy, analysis.Count);
        files["analysis.ipynb"] = Encoding.UTF8.GetBytes(notebook.ToJupyter());
        return files;
    }
}
