using PopNotebooks.Arithmetic;
using PopNotebooks.Models;

namespace PopNotebooks.Testing;

/// <summary>Models as a student would write them, with nothing but what is public.</summary>
internal static class OwnModels
{
    private static readonly Parameter Occupied = Parameter.Probability("occupancy");
    private static readonly Parameter Detection = Parameter.Probability("detection");
    private static readonly Parameter Survival = Parameter.Probability("survival");
    private static readonly Parameter Capture = Parameter.Probability("capture");
    private static readonly Parameter Abundance = Parameter.Positive("abundance", start: 10, "animals");

    public static OwnModel Occupancy { get; } = new("Occupancy", [Occupied, Detection], site =>
    {
        Number ifOccupied = 1;
        foreach (var visit in site.Occasions)
        {
            ifOccupied *= visit.IsSeen ? visit[Detection] : 1 - visit[Detection];
        }

        double ifEmpty = site.Total == 0 ? 1 : 0;
        return (site[Occupied] * ifOccupied) + ((1 - site[Occupied]) * ifEmpty);
    });

    public static OwnModel Removal { get; } = new("Removal", [Abundance, Capture], site =>
    {
        var left = site[Abundance];
        Number chance = 1;
        foreach (var pass in site.Occasions)
        {
            chance *= Probability.Poisson(pass.Count, left * pass[Capture]);
            left *= 1 - pass[Capture];
        }

        return chance;
    });

    public static OwnModel Survivors { get; } = new("Survival", [Survival, Capture], animal =>
    {
        Number alive = 1;
        Number dead = 0;
        foreach (var now in animal.Occasions.SkipWhile(occasion => !occasion.IsSeen).Skip(1))
        {
            var survival = animal[Survival, now.Occasion - 1];
            dead = now.IsSeen ? 0 : dead + (alive * (1 - survival));
            alive *= survival * (now.IsSeen ? now[Capture] : 1 - now[Capture]);
        }

        return alive + dead;
    });
}
