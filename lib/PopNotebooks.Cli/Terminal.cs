using Spectre.Console;

namespace PopNotebooks.Cli;

/// <summary>Results go to standard output; progress and messages go to standard error.</summary>
internal static class Terminal
{
    private const int RedirectedWidth = 200;

    public static IAnsiConsole Results() => Create(Console.Out, Console.IsOutputRedirected);

    /// <summary>The console's own writer flushes at every write, which a million rows cannot afford.</summary>
    public static StreamWriter BulkResults() => new(Console.OpenStandardOutput(), new System.Text.UTF8Encoding(false), bufferSize: 1 << 16);

    public static IAnsiConsole Progress() => Create(Console.Error, Console.IsErrorRedirected);

    public static void Message(string text) => Console.Error.WriteLine(Printable(text));

    public static void Problem(string text) => Message($"popnb: {text}");

    /// <summary>A script has nobody to ask, and goes on.</summary>
    public static bool Confirm(string question) =>
        Console.IsInputRedirected || Progress() is var console && (!console.Profile.Capabilities.Interactive || console.Confirm(question, defaultValue: false));

    /// <summary>Text from a file must not be able to steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(character => char.IsControl(character) && character != '\n' ? ' ' : character));

    private static IAnsiConsole Create(TextWriter writer, bool isRedirected)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            ColorSystem = isRedirected ? ColorSystemSupport.NoColors : ColorSystemSupport.Detect,
            Interactive = isRedirected ? InteractionSupport.No : InteractionSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (isRedirected || console.Profile.Width < 20)
        {
            console.Profile.Width = RedirectedWidth;
        }

        return console;
    }
}
