namespace PopNotebooks.Data.Looking;

/// <summary>The methods for known individuals, however their records are kept.</summary>
internal static class MarkMethods
{
    /// <summary>Few populations stay closed for longer.</summary>
    public const int DaysOfClosure = 60;
    public const int OccasionsOfClosure = 12;

    public const string Survival = "cjs";
    public const string Multistate = "multistate";

    /// <summary>Closure is a fact of the field work, so closed and open are offered alike unless the sheet says which.</summary>
    public static IEnumerable<Guess> For(Guess reading, int occasions, bool seemsOpen)
    {
        if (occasions == 2)
        {
            return [reading with { Method = "chapman" }];
        }

        var closed = reading.Adding("No animal came or went during the study.") with { Method = "closed" };
        var open = reading.Adding("Animals came and went between the occasions.") with { Method = "jolly-seber" };
        var survival = reading.Adding("Survival is wanted.").Weaker() with { Method = Survival };
        return seemsOpen ? [open, survival, closed.Weaker()] : [closed, open, survival];
    }
}
