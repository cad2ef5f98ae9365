using System.CommandLine;
using PopNotebooks.Cli.Lab;
using PopNotebooks.Cli.NotebookRuns;
using PopNotebooks.Cli.Outcomes;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb lab</c></summary>
internal static class LabCommand
{
    public static Command Create()
    {
        var folder = new Argument<string?>("dir")
        {
            Description = "The folder of notebooks. By default, the current one.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var port = new Option<int?>("--port")
        {
            Description = "The port on 127.0.0.1. By default, a free one.",
            HelpName = "NUMBER",
        };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Print the address without opening a browser." };
        var prepare = new Option<bool>("--prepare")
        {
            Description = "Set the kernel up without starting Jupyter, and print the folder for JUPYTER_PATH.",
        };
        var source = new Option<string?>("--kernel-source")
        {
            Description = "A folder that holds the kernel's package, for a machine with no network.",
            HelpName = "DIR",
        };
        var command = new Command("lab", "Opens the notebooks in Jupyter, with the kernel set up.")
        {
            folder, port, noBrowser, prepare, source,
        };

        // The command line's own handling of Ctrl+C allows two seconds, and Jupyter needs longer to end its kernels.
        command.SetAction(parsed =>
        {
            using var stop = new StopSignal();
            return OpenAsync(parsed, stop.Token).GetAwaiter().GetResult();
        });
        return command;

        async Task<int> OpenAsync(ParseResult parsed, CancellationToken cancellation)
        {
            string notebooks = NotebooksFolder(parsed.GetValue(folder));
            if (parsed.GetValue(port) is < 1 or > 65535)
            {
                throw new UsageException("--port must be from 1 to 65535.");
            }

            string? jupyter = parsed.GetValue(prepare) ? null : Jupyter.Find();
            string kernel = await KernelInstaller.EnsureAsync(parsed.GetValue(source), cancellation);
            string kernels = LabFolder.Prepare(notebooks, kernel);
            if (jupyter is null)
            {
                Console.WriteLine(kernels);
                return ExitStatus.Done;
            }

            bool openBrowser = !parsed.GetValue(noBrowser);
            int? chosenPort = parsed.GetValue(port);
            return await Jupyter.ServeAsync(jupyter, notebooks, kernels, chosenPort, openBrowser, cancellation);
        }
    }

    private static string NotebooksFolder(string? named)
    {
        string? found = named is null
            ? NotebookFinder.DefaultFolder()
            : NotebookFinder.FolderIn(Path.GetFullPath(named));
        return found ?? throw new UsageException(
            $"There is no notebook in {named ?? "this folder"}. Make a working folder with: popnb new DIR");
    }
}
