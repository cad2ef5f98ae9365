namespace PopNotebooks.Models.Calculus;

/// <summary>The multinomial logit.</summary>
internal static class Shares
{
    private const double Rounding = 1e-9;

    /// <summary>
    /// Shares of a whole. Those that are held keep their value, and the others divide the rest by their odds.
    /// </summary>
    /// <param name="count">How many there are.</param>
    /// <param name="heldAt">Gives the value at which one is held, or null.</param>
    /// <param name="logOddsOf">Gives the log of the odds of one that is not held.</param>
    public static Number[] Of(int count, Func<int, double?> heldAt, Func<int, Number> logOddsOf)
    {
        var shares = new Number[count];
        Number allOdds = 0;
        double left = 1;
        bool isAnyFree = false;
        for (int index = 0; index < count; index++)
        {
            if (heldAt(index) is { } held)
            {
                left -= held;
                continue;
            }

            shares[index] = Functions.Exp(logOddsOf(index));
            allOdds += shares[index];
            isAnyFree = true;
        }

        if (left < -Rounding || (left > Rounding && !isAnyFree))
        {
            throw new ArgumentException(
                $"The fixed shares of one whole come to {Digits.Brief(1 - left)}, but all must come to 1.");
        }

        var perOdds = left > Rounding ? left / allOdds : 0;
        for (int index = 0; index < count; index++)
        {
            shares[index] = heldAt(index) is { } held ? held : shares[index] * perOdds;
        }

        return shares;
    }
}
