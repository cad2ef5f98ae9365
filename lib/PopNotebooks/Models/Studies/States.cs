using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Studies;

/// <summary>
/// The states of a multistate study. Those that can be seen come first, in the order of their letters.
/// </summary>
internal sealed class States
{
    private const int Most = 20;

    public States(MarkedAnimals study)
    {
        var marks = study.Histories.Details.SelectMany(history => history).Distinct();
        Letters = string.Concat(marks.Where(StateHistories.IsState).Order());
        string NameOf(char letter) => study.StateNames.GetValueOrDefault(letter, $"{letter}");
        Names = [.. Letters.Select(NameOf), .. study.UnseenStates.Select(name => name.Trim())];
        if (Names.Length is < 2 or > Most)
        {
            throw new ArgumentException(
                $"A multistate model needs from 2 to {Most} states, "
                + $"but these histories have {Names.Length}: {Words.List(Names)}.");
        }

        var spellings = Names.GroupBy(name => name, StringComparer.OrdinalIgnoreCase);
        foreach (var twins in spellings.Where(same => same.Count() > 1))
        {
            throw new ArgumentException(
                $"The states {Words.List([.. twins])} are written alike. Give each state a name of its own, and "
                + "do not call one unseen in which animals were seen.");
        }
    }

    /// <summary>The letters of those that can be seen.</summary>
    public string Letters { get; }

    public string[] Names { get; }

    public int Count => Names.Length;

    public int Visible => Letters.Length;
}
