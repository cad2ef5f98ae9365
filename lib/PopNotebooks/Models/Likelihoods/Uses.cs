using PopNotebooks.Models.Design;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>
/// When a model of one's own asks for one of its parameters. That is what the parameter can vary over.
/// </summary>
internal sealed class Uses(Parameter parameter)
{
    private readonly HashSet<(int Member, int Step)> cells = [];
    private readonly HashSet<int?> steps = [];

    public Parameter Parameter => parameter;

    /// <summary>A null step is the animal or site as a whole.</summary>
    public void Note(int member, int? step, int occasions)
    {
        if (step < 0 || step >= occasions)
        {
            throw new ArgumentException(
                $"The model asks for {parameter} at occasion {step + 1}, but they run from 1 to {occasions}.");
        }

        steps.Add(step);
        cells.Add((member, step ?? 0));
    }

    public void RequireNoted(int? step)
    {
        if (!steps.Contains(step))
        {
            throw new ArgumentException(
                $"The model asks for {parameter} on an occasion that it did not ask for at first.");
        }
    }

    public Schedule ScheduleIn(Sample sample)
    {
        if (steps.Count == 0)
        {
            throw new ArgumentException($"The model never asks for {parameter}, so it cannot be estimated.");
        }

        if (steps.Contains(null))
        {
            return steps.Count == 1
                ? Schedule.Once(sample.Members)
                : throw new ArgumentException(
                    $"The model asks for {parameter} both of the whole animal or site and of its occasions. "
                    + "Keep to one.");
        }

        int[] asked = [.. steps.OfType<int>().Order()];
        string AskedOf(int member) => string.Concat(asked.Select(step => cells.Contains((member, step)) ? '1' : '0'));
        var presence = new Presence(
            () => Classes.From([.. Enumerable.Range(0, sample.Members.Count).Select(AskedOf)]),
            (member, step) => cells.Contains((member, step)));
        return sample.WithTerms(Schedule.Of(sample.Members, asked) with { Presence = presence });
    }
}
