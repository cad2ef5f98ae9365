using System.CommandLine;
using System.Globalization;
using System.Text;
using PopNotebooks.Cli.KernelHost;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Data;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.Commands;

/// <summary>Reads a command line, runs it, and turns what goes wrong into a message and an exit status.</summary>
internal static class Popnb
{
    public static int Run(string[] args) => RunAsync(args).GetAwaiter().GetResult();

    private static async Task<int> RunAsync(string[] args)
    {
        // Output is the same in every locale.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (args is [Worker.Argument])
        {
            return await Worker.ServeAsync();
        }

        var root = new RootCommand("Estimates animal populations, and runs the PopNotebooks course.");
        Array.ForEach(CommandsFor(args), root.Add);
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (Usage.IsWrong(parsed))
            {
                return ExitStatus.BadInput;
            }

            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (IsBadInput(error))
        {
            Terminal.Problem(error.Message);
            return ExitStatus.BadInput;
        }
        catch (Exception error) when (IsOutOfMemory(error))
        {
            Terminal.Problem("Memory ran out. Close other programs, or divide the sheet and run each part by itself.");
            return ExitStatus.Failed;
        }
        catch (OperationCanceledException)
        {
            Terminal.Message("Interrupted.");
            return ExitStatus.Interrupted;
        }
    }

    /// <summary>Scripts call these three many times, and should not wait for the flags of the others.</summary>
    private static Command[] CommandsFor(string[] args) => args switch
    {
        ["look", ..] => [LookCommand.Create()],
        ["estimate", ..] => [EstimateCommand.Create()],
        ["fit", ..] => [FitCommand.Create()],
        _ => AllCommands(),
    };

    private static Command[] AllCommands() =>
    [
        RunCommand.Create(),
        LookCommand.Create(),
        EstimateCommand.Create(),
        FitCommand.Create(),
        NewCommand.Create(),
        LabCommand.Create(),
        VerifyCommand.Create(),
        AssignCommand.Create(),
        MarkCommand.Create(),
    ];

    private static bool IsBadInput(Exception error) => error
        is UsageException or NotebookException or FieldSheetException or IOException or UnauthorizedAccessException;

    private static bool IsOutOfMemory(Exception error) =>
        error.GetBaseException() is OutOfMemoryException or AggregateException { InnerException: OutOfMemoryException };
}
