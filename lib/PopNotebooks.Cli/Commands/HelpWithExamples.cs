using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PopNotebooks.Cli.Commands;

/// <summary>The usual help, and then more that is written for the command.</summary>
internal sealed class HelpWithExamples(Func<string> more) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static HelpOption Option(Func<string> more) => new() { Action = new HelpWithExamples(more) };

    public override int Invoke(ParseResult parseResult)
    {
        int status = new HelpAction().Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(more());
        return status;
    }
}
