using System.CommandLine;
using PopNotebooks.Cli.Assignments;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Data.Output;
using PopNotebooks.Data.Teaching;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb mark</c></summary>
internal static class MarkCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("dir")
        {
            Description = "The notebooks that were handed in. Folders inside it are searched too.",
        };
        var key = new Option<string>("--key")
        {
            Description = "The key.csv that popnb assign made.",
            HelpName = "FILE",
            Required = true,
        };
        var output = new Option<string>("--out")
        {
            Description = "Write the marks to a .xlsx or .csv file, and not to standard output.",
            HelpName = "FILE",
        };
        var command = new Command("mark", "Marks a folder of assignments into a spreadsheet, without running their code.")
        {
            folder, key, output,
        };
        command.SetAction(parsed =>
        {
            string keyPath = parsed.GetRequiredValue(key);
            var destination = parsed.GetValue(output) is { } file
                ? Destination.Choose(format: null, file, keyPath)
                : new("csv", null);
            if (destination.Format is not ("csv" or "xlsx"))
            {
                throw new UsageException($"--out {destination.File} must end in .xlsx or .csv.");
            }

            var keys = AnswerKey.Read(keyPath);
            if (keys.Count == 0)
            {
                throw new UsageException($"{keyPath} has no answers.");
            }

            var marks = new MarkSheet(keys, HandInFolder.Read(parsed.GetRequiredValue(folder), keys));
            if (destination.Format == "xlsx")
            {
                destination.Write(stream => marks.ToTable().WriteWorkbookAsync(stream, "Marks").GetAwaiter().GetResult());
            }
            else
            {
                destination.WriteText(text => text.Write(marks.ToTable().ToCsv()));
            }

            marks.Remarks.ToList().ForEach(Terminal.Message);
            Terminal.Message($"Marked {marks.FilesMarked} files, for a class of {keys.Count}.");
            return ExitStatus.Done;
        });
        return command;
    }
}
