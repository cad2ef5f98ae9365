using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models;

// The numbers of animals that follow from a POPAN fit.
public static partial class Popan
{
    /// <summary>One group, or all of them together.</summary>
    private sealed record Whole(IReadOnlyDictionary<string, string> Levels, Population[] Parts);

    private sealed partial class Model
    {
        public override IEnumerable<ParameterEstimate> Estimates(Inference inference)
        {
            var all = layout.Populations;
            var groups = all.Where(_ => all.Length > 1).Select(each => new Whole(each.Group.Levels, [each]));
            Whole[] wholes = [new(Place.Everyone, all), .. groups];
            var occasions = Enumerable.Range(0, Occasions);
            return
            [
                .. from whole in wholes
                   select inference.At(new Place(SuperPopulation, whole.Levels, null), Ever(whole)),
                .. from whole in wholes
                   from now in occasions
                   select inference.At(new Place(Parameters.Abundance, whole.Levels, now + 1), Present(whole, now)),
                .. inference.Of(layout.Survival),
                .. inference.Of(layout.Capture),
                .. from each in Grouping.Of(layout.Entry.Design).Groups
                   from now in occasions
                   select inference.At(new Place(Entry, each.Levels, now + 1), Entering(each, now)),
                .. from whole in wholes
                   from now in occasions.SkipLast(1)
                   select inference.At(new Place(Growth, whole.Levels, now + 1), Growing(whole, now)),
            ];
        }

        private Target Ever(Whole whole)
        {
            var unseen = TargetOf(Link.Log, at => Log(Sum(whole.Parts, part => Exp(at.Linear(part.Unseen)))));
            return unseen with { Seen = whole.Parts.Sum(part => part.Seen) };
        }

        private Target Present(Whole whole, int now) => TargetOf(Link.Log, at => Log(Abundances(whole, at, now)[now]));

        private Target Entering(Group group, int now)
        {
            var share = TargetOf(Link.Logit, at => LogitOfShare(Entries(group.Member, at), now));
            return share with { Profiling = Profiling.Always };
        }

        private Target Growing(Whole whole, int from) => TargetOf(Link.Log, at =>
        {
            var present = Abundances(whole, at, from + 1);
            return (Log(present[from + 1]) - Log(present[from])) / layout.Intervals[from];
        });

        /// <summary>
        /// On each occasion: those not lost on the last who survived, and those who have entered since.
        /// </summary>
        private Number[] Abundances(Whole whole, Values at, int until)
        {
            var totals = new Number[until + 1];
            foreach (var population in whole.Parts)
            {
                int animal = population.Group.Member;
                var size = population.Seen + Exp(at.Linear(population.Unseen));
                var entries = Entries(animal, at);
                Number survivors = 0;
                for (int now = 0; now <= until; now++)
                {
                    var present = survivors + (size * entries[now]);
                    totals[now] += present;
                    survivors = now < until ? Max(present - population.Lost[now], 0) * Survival(animal, now, at) : 0;
                }
            }

            return totals;
        }
    }
}
