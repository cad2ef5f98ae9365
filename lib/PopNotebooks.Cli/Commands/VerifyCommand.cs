using System.CommandLine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Cli.Verifying;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb verify</c></summary>
internal static class VerifyCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("bundle")
        {
            Description = "A bundle that popnb run --bundle made: the zip, or the folder that it was unzipped to.",
        };
        var yes = new Option<bool>("--yes") { Description = "Do not ask before executing the bundle's code." };
        var timeout = RunCommand.TimeoutOption();
        var command = new Command("verify", "Executes a bundle's code, and reports each result that changed.")
        {
            file, yes, timeout,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            Terminal.Message("Verifying executes the bundle's code, which can do anything that you can on this machine. "
                + "Verify only bundles that you trust.");
            using var bundle = new StoredBundle(parsed.GetRequiredValue(file));
            double seconds = RunCommand.Seconds(parsed.GetValue(timeout));
            bool isAgreed = parsed.GetValue(yes) || Terminal.Confirm("Go on?");
            return isAgreed ? await Verification.RunAsync(bundle, seconds, cancellation) : ExitStatus.Interrupted;
        });
        return command;
    }
}
