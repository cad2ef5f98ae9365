using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies;

/// <summary>Reads MARK's pairs for known fates: 10 lived, 11 died, and 00 was not followed.</summary>
internal sealed class FateCells(Columns columns, SheetColumn[] found) : IHistoryCells
{
    private const string Form = "Write two digits for each interval (10 lived, 11 died, 00 not followed), "
        + "in a column formatted as text";

    private readonly SheetColumn column = found is [var only]
        ? only
        : throw columns.Fault("--ch takes one column for known-fate, with all the pairs of an animal");

    public string Read(Row row)
    {
        string history = HistoryCells.Whole(row, column);
        return FaultOf(history) is { } fault ? throw columns.Sheet.Problem(row, column, fault) : history;
    }

    private static string? FaultOf(string history)
    {
        if (NumberReader.IsMissing(history))
        {
            return "the history is missing. Fill it in, or remove the row";
        }

        string[] pairs = [.. history.Chunk(2).Select(pair => new string(pair))];
        int odd = Array.FindIndex(pairs, pair => pair is not ("10" or "11" or "00" or ".."));
        if (odd >= 0)
        {
            return $"'{history}' has '{pairs[odd]}' for interval {odd + 1}, which is no known fate. {Form}";
        }

        int death = Array.IndexOf(pairs, "11");
        bool isFollowedOn = death >= 0 && pairs.Skip(death + 1).Any(pair => pair[0] == '1');
        return isFollowedOn ? $"'{history}' goes on after a death in interval {death + 1}. {Form}" : null;
    }
}
