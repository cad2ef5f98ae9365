namespace PopNotebooks.Models.Studies;

/// <summary>Reads histories that give the state in which each animal was seen, such as <c>A0BB</c>.</summary>
internal static class StateHistories
{
    public static Histories Read(IEnumerable<string> histories, IEnumerable<double>? frequencies)
    {
        string[] given = [.. histories];
        int occasions = given.FirstOrDefault()?.Length ?? 0;
        foreach (var (row, history) in given.Index())
        {
            if (history?.Length != occasions || !history.All(IsMark))
            {
                throw new ArgumentException(
                    $"History {row + 1} is '{history}', but each must be {occasions} of 0, a dot, "
                    + "or the letter or digit of a state.");
            }
        }

        static string Captures(string history) =>
            string.Concat(history.Select(each => IsState(each) ? Histories.Caught : each));
        var captures = Histories.Read(given.Select(Captures), frequencies);
        return captures with { Details = Array.ConvertAll(captures.GivenRows, row => given[row]) };
    }

    public static bool IsState(char letter) => letter is not ('0' or Histories.NotSampled);

    private static bool IsMark(char letter) => char.IsLetterOrDigit(letter) || letter == Histories.NotSampled;
}
