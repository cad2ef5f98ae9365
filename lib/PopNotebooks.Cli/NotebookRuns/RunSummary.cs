using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Data;
using PopNotebooks.Pages.Sites;
using Spectre.Console;

namespace PopNotebooks.Cli.NotebookRuns;

/// <summary>Tells the user how a run went.</summary>
internal static class RunSummary
{
    private const int Listed = 12;

    public static int Print(IReadOnlyList<NotebookRun> runs, LedgerBook ledger)
    {
        foreach (var run in runs.Where(run => run.Failure is not null))
        {
            Terminal.Problem($"{Files.ForReader(run.Source.Path)}, {run.Failure}");
        }

        var unexplained = ledger.Unexplained;

        // A notebook that stopped leaves the rest of its paper uncompared, and listing that would bury the cause.
        bool hasFailed = runs.Any(run => run.Failure is not null);
        var listed = unexplained.Where(entry => !hasFailed || entry.Computed is not null).Take(Listed).ToList();
        foreach (var entry in listed)
        {
            string recomputed = entry.Computed is { } value ? $", recomputed {value:G7}" : "";
            string which = $"{entry.Paper}, {entry.Where}, {entry.FullQuantity}";
            Terminal.Problem($"unexplained: {which}: printed {entry.Printed}{recomputed}. {entry.Note}");
        }

        if (unexplained.Count > listed.Count)
        {
            int unlisted = unexplained.Count - listed.Count;
            string noun = listed.Count > 0 ? "more" : "printed values";
            Terminal.Problem($"{unlisted} {noun} are unexplained; the ledger page lists them.");
        }

        if (ledger.Entries.Count > 0)
        {
            Terminal.Results().Write(Tally(ledger));
            Console.WriteLine($"Ledger: {ledger.Headline}");
            Console.WriteLine($"Beyond what is on record: {unexplained.Count} unexplained.");
        }

        return unexplained.Count > 0 || hasFailed ? ExitStatus.Failed : ExitStatus.Done;
    }

    private static Table Tally(LedgerBook ledger)
    {
        Verdict[] verdicts = [.. ledger.Entries.Select(entry => entry.Verdict).Distinct().Order()];
        var table = new Table().Border(TableBorder.Simple).AddColumn("paper");
        table.AddColumns([.. verdicts.Select(verdict => new TableColumn(verdict.Name()).RightAligned().PadLeft(0))]);
        foreach (var paper in ledger.Papers)
        {
            var counts = verdicts.Select(verdict => $"{paper.Count(entry => entry.Verdict == verdict)}");
            table.AddRow([Markup.Escape(Terminal.Printable(paper.Key)), .. counts]);
        }

        return table;
    }
}
