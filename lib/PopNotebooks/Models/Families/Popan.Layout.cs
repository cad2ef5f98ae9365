using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models;

// The groups of a POPAN model, and what each of its parameters can vary over.
public static partial class Popan
{
    /// <summary>
    /// A group, with its animals caught, those lost on each occasion, and the log of those never caught.
    /// </summary>
    private sealed record Population(Group Group, double Seen, double[] Lost, Predictor Unseen);

    private sealed record Layout(
        Grouping Groups,
        Population[] Populations,
        Predictor Survival,
        Predictor Capture,
        Predictor Entry,
        double[] Intervals)
    {
        private const int MostGroups = 100;

        public IEnumerable<Predictor> Unseen => Populations.Select(population => population.Unseen);

        public static Layout Of(
            MarkedAnimals study, Binder binder, Grouping groups, Formula survival, Formula capture, Formula entry)
        {
            RequireWholeGroups(study.Histories, groups);
            double[] intervals = study.IntervalsBetween(study.Occasions, "occasion");
            var releases = study.OnOccasions(Enumerable.Range(0, study.Occasions - 1)).WithElapsed(intervals);
            var arrivals = study.OnOccasions(Enumerable.Range(1, study.Occasions - 1)).WithElapsed(intervals);
            return new(
                groups,
                Array.ConvertAll(groups.Groups, group => PopulationOf(study.Histories, groups, group)),
                RequireGroupsOnly(binder.BindSurvival(survival, releases, intervals)),
                RequireGroupsOnly(binder.Bind(Parameters.Capture, capture, OfCapture(study).WithElapsed(intervals))),
                RequireGroupsOnly(binder.Bind(Popan.Entry, entry, arrivals)),
                intervals);
        }

        /// <summary>No animal was caught on the occasion before the first.</summary>
        private static Schedule OfCapture(MarkedAnimals study)
        {
            int[] sampled = [.. study.Histories.SampledOccasions()];
            var slots = Schedule.Of(study.Members, sampled, Recaptures.CaptureStates).Slots;
            var schedule = new Schedule(study.Members, [.. slots.Where(slot => slot is not { Step: 0, State: 1 })]);
            int Tied(Slot slot) => 1 + Math.Max(sampled[1], Math.Min(slot.Step, sampled[^2]));
            return Recaptures.WithStates(schedule.WithTime().WithCovariatesOf(study))
                .WithLevels(Terms.TiedTime, Tied, Schedule.ByOccasion).UnlessColumn();
        }

        private static Population PopulationOf(Histories histories, Grouping groups, Group group)
        {
            double seen = 0;
            double[] lost = new double[histories.Occasions];
            foreach (int row in Enumerable.Range(0, histories.Count).Where(row => groups.IsIn(group, row)))
            {
                seen += histories.Animals[row];
                lost[histories.Last(row)] += histories.IsLost[row] ? histories.Animals[row] : 0;
            }

            return new(group, seen, lost, new Binder().Constant(SuperPopulation, Math.Log(seen / 3)));
        }

        private static void RequireWholeGroups(Histories histories, Grouping groups)
        {
            histories.RequireCaptures(Family);
            histories.RequireWholeLives(Family);
            histories.RequireRecaptures();
            if (groups.Groups.Length > MostGroups)
            {
                throw new ArgumentException(
                    $"POPAN takes up to {MostGroups} groups, but the formulas make {groups.Groups.Length}.");
            }

            if (groups.Classes.Cross(histories.Sampling).Count > groups.Classes.Count)
            {
                throw new ArgumentException(
                    "In POPAN an occasion that was not sampled must have a dot in every history of a group.");
            }
        }

        private static Predictor RequireGroupsOnly(Predictor predictor)
        {
            var design = predictor.Design;
            static bool IsMeasured(Regressor each) =>
                !each.Source.IsOfSlots && !(each.IsFactor && each.Source.IsOfMembers);
            if (Array.Find(design.Regressors, IsMeasured) is { } measured)
            {
                string name = measured.Operands[0].Covariate.Name;
                string cure = measured.Source.IsOfMembers ? $" If its values are groups, write factor({name})." : "";
                throw new ArgumentException(
                    $"POPAN cannot use {measured.Variable}, which is not known for the animals never caught.{cure}");
            }

            return design.Listed.Any(source => source.IsOfBoth)
                ? throw new ArgumentException("POPAN cannot fix a value by a covariate that changes within an animal.")
                : predictor;
        }
    }
}
