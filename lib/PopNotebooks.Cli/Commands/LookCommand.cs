using System.CommandLine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb look</c></summary>
internal static class LookCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = SheetFile.Description };
        var format = new Option<string>("--format")
        {
            Description = "Text to read, or JSON for scripts.",
            HelpName = "table|json",
        };
        var flags = new AnalysisFlags(StudyOption.All.Where(option => option.Stage == OptionStage.Reading));
        var command = new Command("look", "Says what a field sheet seems to hold, and which commands would analyse it.")
        {
            file, format,
        };
        flags.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            string asked = parsed.GetValue(format) ?? "table";
            bool isJson = Choices.Choose("format", asked, ["table", "json"], name => name) == "json";
            string path = parsed.GetRequiredValue(file);

            // Every method reads a file with the same options.
            var reading = flags.Request(Method.All[0].Name, parsed).Reading;
            var input = new SheetFile(path);
            var look = SheetLook.Of(input.Bytes(), input.Name, reading);
            if (isJson)
            {
                Console.WriteLine(look.ToJson(path));
            }
            else
            {
                ReportPrinter.Print(Terminal.Results(), [look.ToReport()]);
                Console.WriteLine(Terminal.Printable(Advice.EveryCommand(look, path)));
            }

            return ExitStatus.Done;
        });
        return command;
    }
}
