using System.Runtime.ExceptionServices;
using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>The data that a likelihood is of. Only models of equal subjects can be compared.</summary>
/// <param name="Family">The kind of model, for a reader.</param>
/// <param name="Records">The study's own histories or catches, which adding a covariate does not copy.</param>
/// <param name="IsSimulated">Whether the study is simulated.</param>
/// <param name="Split">Any way in which the likelihood divides the records, such as into groups or sessions.</param>
internal sealed record Subject(string Family, object Records, bool IsSimulated, string Split = "")
{
    public string Title => IsSimulated ? $"{Family}, simulated study" : Family;
}

/// <summary>A model that is ready to be fitted.</summary>
/// <param name="Subject">What it is fitted to.</param>
/// <param name="Formulas">Each formula or other choice, under the name of its option.</param>
/// <param name="Likelihood">Makes its likelihood.</param>
internal sealed record Candidate(
    Subject Subject, (string Name, string Text)[] Formulas, Func<Binder, Likelihood> Likelihood)
{
    private const int MostInSet = 500;
    private const int StepsBetweenReports = 20;

    /// <summary>Reads as <c>survival(sex) capture(1)</c>.</summary>
    public string Name =>
        Prefix + string.Join(' ', Formulas.Select(formula => $"{formula.Name}({formula.Text})")) + Suffix;

    /// <summary>What to know of the study itself.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What tells it from rivals of the same family that have other parameters.</summary>
    public string Prefix { get; init; } = "";

    private string Suffix { get; init; } = "";

    /// <summary>The formulas given, each once, or else the ones to fall back on.</summary>
    public static Formula[] Choices(IEnumerable<string>? given, params string[] otherwise)
    {
        string[] texts = given?.ToArray() is { Length: > 0 } some ? some : otherwise;
        return
        [
            .. texts
                .Select(Formula.Parse)
                .DistinctBy(formula => formula.ToString().Replace(" ", "", StringComparison.Ordinal)),
        ];
    }

    public static bool AreAllAbsent(params IEnumerable<string>?[] given) =>
        Array.TrueForAll(given, formulas => formulas?.Any() != true);

    /// <summary>Fits each on a thread of its own where there are threads. No fit depends on another.</summary>
    public static ModelSet FitAll(
        IEnumerable<Candidate> candidates,
        FitOptions? options,
        Func<FittedModel[], GoodnessOfFit?>? testFit = null)
    {
        Candidate[] all = [.. candidates.Take(MostInSet + 1)];
        if (all.Length > MostInSet)
        {
            throw new ArgumentException($"These formulas make more than {MostInSet} models. Give fewer.");
        }

        var fits = new FittedModel[all.Length];
        var faults = new ExceptionDispatchInfo?[all.Length];
        void FitOne(int index, ParallelLoopState? loop)
        {
            try
            {
                fits[index] = all[index].Fit(options ?? new(), $"Model {index + 1} of {all.Length}, ");
            }
            catch (Exception fault) when (loop is not null)
            {
                faults[index] = ExceptionDispatchInfo.Capture(fault);
                loop.Break();
            }
        }

        int threads = Math.Min(all.Length, (options ?? new()).MostThreads);
        if (threads > 1)
        {
            Parallel.For(0, all.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, FitOne);
            faults.OfType<ExceptionDispatchInfo>().FirstOrDefault()?.Throw();
        }
        else
        {
            Array.ForEach([.. Enumerable.Range(0, all.Length)], index => FitOne(index, null));
        }

        RequireUsed(options, fits);
        return new ModelSet(fits, testFit?.Invoke(fits));
    }

    /// <summary>A model on its own is named with its fixed values, since its rivals may have others.</summary>
    public FittedModel Fit(FitOptions? options)
    {
        options ??= new();
        var named = this with { Suffix = string.Concat(options.Fixed.Select(given => $" {given.Trim()}")) };
        var fit = named.Fit(options, heading: "");
        RequireUsed(options, fit);
        return fit;
    }

    /// <summary>Some models of a set may lack a parameter that is fixed, but not all.</summary>
    private static void RequireUsed(FitOptions? options, params FittedModel[] fits)
    {
        var likelihoods = Array.ConvertAll(fits, fit => fit.Likelihood);
        var used = likelihoods.SelectMany(each => each.FixedValues).Select(given => $"{given}");
        foreach (string unused in FitOptions.FixedValuesOf(options).Select(given => $"{given}").Except(used))
        {
            var names = likelihoods.SelectMany(each => each.Predictors).Where(each => !each.Parameter.IsCount);
            throw new ArgumentException(
                $"The fixed value '{unused}' cannot be used: the parameters that can be fixed are "
                + $"{Words.List([.. names.Select(each => each.Parameter.Name).Distinct()])}.");
        }
    }

    private static void RequireFittable(Likelihood likelihood)
    {
        if (likelihood.FixedValues.Length == 0)
        {
            return;
        }

        string given = Words.List(Array.ConvertAll(likelihood.FixedValues, each => $"'{each}'"));
        if (likelihood.Size == 0)
        {
            throw new ArgumentException($"With {given}, nothing is left to estimate.");
        }

        if (double.IsPositiveInfinity(Position.At(likelihood.Cost, Confounding.AnyPoint(likelihood)).Value))
        {
            string which = likelihood.FirstImpossible() ?? "some of what was seen";
            throw new ArgumentException(
                $"The data contradict {given}: {which} would be impossible. "
                + "If that record is a slip, correct it or leave it out.");
        }
    }

    private FittedModel Fit(FitOptions options, string heading)
    {
        var likelihood = Likelihood(new Binder(FitOptions.FixedValuesOf(options)));
        RequireFittable(likelihood);
        int steps = 0;
        void Report()
        {
            if (steps++ % StepsBetweenReports == 0)
            {
                options.Progress?.Report($"{heading}{Name}: step {steps}");
            }
        }

        return new FittedModel(this, new Inference(likelihood, options, Report));
    }
}
