using MathNet.Numerics;
using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models;

/// <summary>How the numbers of animals vary between sites, beyond what the covariates explain.</summary>
public enum Mixture
{
    /// <summary>By chance alone: the variance is the mean, λ.</summary>
    Poisson,

    /// <summary>By more: the variance is λ + λ² / size.</summary>
    NegativeBinomial,
}

/// <summary>
/// Removal at many sites that share what they know of catchability (Royle 2004). The animals
/// never caught are summed in closed form, so there is no upper bound to choose. It matches R's unmarked.
/// </summary>
public static class ManySiteRemoval
{
    private const string Family = "Many-site removal";

    // With more than this, most sites would catch all or nothing, and the integral would take very long.
    private const double WidestSpread = 5;

    private static readonly Parameter Total = new("total", Link.Log) { Unit = "animals", IsCount = true };
    private static readonly Parameter OfSite = Parameters.Abundance with { IsOfEachSite = true };
    private static readonly Parameter Size = new("size", Link.Log) { Start = 0.5 };
    private static readonly Parameter Spread = new("capture_spread", Link.Log) { Start = -0.7 };

    private static readonly Parameter Expected =
        new("expected_abundance", Link.Log) { FormulaName = "abundance", Unit = "animals" };

    /// <summary>Fits one model.</summary>
    /// <param name="sites">The catches.</param>
    /// <param name="abundance">What the log of expected abundance depends on.</param>
    /// <param name="capture">
    /// What capture depends on. It can use <c>pass</c>, and <c>(1|site)</c> lets it vary between sites.
    /// </param>
    /// <param name="mixture">How abundance varies between sites.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static FittedModel Fit(
        RemovalSites sites,
        string abundance = "1",
        string capture = "1",
        Mixture mixture = Mixture.Poisson,
        FitOptions? options = null) =>
        Prepare(sites, Formula.Parse(abundance), Formula.Parse(capture), mixture).Fit(options);

    /// <summary>
    /// Fits every combination. With no formulas at all, capture is tried as constant and as varying between sites,
    /// with both mixtures unless one is named.
    /// </summary>
    /// <param name="sites">The catches.</param>
    /// <param name="abundance">The formulas of abundance.</param>
    /// <param name="capture">The formulas of capture.</param>
    /// <param name="mixture">The mixtures.</param>
    /// <param name="options">The level, any overdispersion, and so on.</param>
    public static ModelSet Compare(
        RemovalSites sites,
        IEnumerable<string>? abundance = null,
        IEnumerable<string>? capture = null,
        IEnumerable<Mixture>? mixture = null,
        FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(sites);
        bool isUsual = Candidate.AreAllAbsent(abundance, capture) && sites.Count > 1;
        Mixture[] mixtures = [.. mixture?.Distinct() ?? []];
        if (mixtures.Length == 0)
        {
            mixtures = isUsual ? Enum.GetValues<Mixture>() : [Mixture.Poisson];
        }

        var candidates =
            from ofAbundance in Candidate.Choices(abundance, "1")
            from ofCapture in Candidate.Choices(capture, isUsual ? ["1", "(1|site)"] : ["1"])
            from kind in mixtures
            select Prepare(sites, ofAbundance, ofCapture, kind);
        return Candidate.FitAll(candidates, options);
    }

    internal static Candidate Prepare(RemovalSites sites, Formula abundance, Formula capture, Mixture mixture)
    {
        ArgumentNullException.ThrowIfNull(sites);
        string named = mixture == Mixture.Poisson ? "poisson" : "negative-binomial";
        return new(
            new Subject(Family, sites.Catches, sites.IsSimulated),
            [("abundance", $"{abundance}"), ("capture", $"{capture}"), ("mixture", named)],
            binder => new Model(Layout.Of(sites, binder, abundance, capture, mixture), sites.Catches))
        {
            Notes = sites.Areas is null ? [] : ["Expected abundance is for one unit of area."],
        };
    }

    /// <summary>
    /// Size and spread, the standard deviation of logit p between sites, are null in a model without them.
    /// </summary>
    private sealed record Layout(
        RemovalSites Sites,
        Predictor Abundance,
        Predictor Capture,
        Predictor? Size,
        Predictor? Spread)
    {
        public double[] LogAreas { get; } =
            Sites.Areas is { } areas ? Array.ConvertAll(areas, Math.Log) : new double[Sites.Count];

        public static Layout Of(RemovalSites sites, Binder binder, Formula abundance, Formula capture, Mixture mixture)
        {
            double caught = sites.Catches.Sum(TotalOf);
            if (caught == 0 || sites.Passes < 2)
            {
                throw new TooFewDataException(
                    caught == 0
                        ? "No animal was caught, so there is nothing to fit."
                        : "Removal needs a second pass at some site.");
            }

            double density = 1.2 * caught / (sites.Areas?.Sum() ?? sites.Count);
            double startOfCapture = Parameters.StartOfCapture(sites.Passes);
            return new(
                sites,
                binder.Bind(Expected, abundance, Schedule.Once(sites.Members), Math.Log(density)),
                binder.BindFixedEffects(Parameters.Capture, capture, sites.OnPasses(), startOfCapture),
                mixture == Mixture.Poisson ? null : binder.Constant(ManySiteRemoval.Size),
                VariesBySite(capture, sites) ? binder.Constant(ManySiteRemoval.Spread) : null);
        }

        private static bool VariesBySite(Formula capture, RemovalSites sites)
        {
            bool IsCalled(string name) => name.Equals(capture.RandomEffect, StringComparison.OrdinalIgnoreCase);
            bool isOfSites = IsCalled("site") || (sites.Names is [var only] && IsCalled(only.Name));
            return capture.RandomEffect is null || isOfSites
                ? isOfSites
                : throw new ArgumentException(
                    $"Capture can vary at random only between sites: write (1|site), not (1|{capture.RandomEffect}).");
        }
    }

    private static double TotalOf(double[] catches)
    {
        double total = 0;
        foreach (double count in catches)
        {
            total += double.IsNaN(count) ? 0 : count;
        }

        return total;
    }

    private sealed class Model(Layout layout, double[][] catches)
        : Likelihood(layout.Abundance, layout.Capture, layout.Size, layout.Spread)
    {
        private readonly double[] totals = Array.ConvertAll(catches, TotalOf);
        private readonly double constant = -catches.Sum(LogFactorialsOf);

        public override double SampleSize => catches.Length;

        protected override int Units => catches.Length;

        private IEnumerable<int> AllSites => Enumerable.Range(0, catches.Length);

        private KeyValuePair<double, int>[] SitesByTotal =>
            field ??= [.. totals.Where(total => total > 0).CountBy(total => total)];

        private SiteAbundances Abundances => field ??= new(this, totals, UnseenAt);

        public override Likelihood WithRandomCounts(Random random)
        {
            double most = 10 + totals.Average();
            double Any(double count) => double.IsNaN(count) ? count : Math.Floor(most * random.NextDouble());
            return new Model(layout, Array.ConvertAll(catches, site => Array.ConvertAll(site, Any)));
        }

        public override string? FirstImpossible()
        {
            bool IsImpossible(int site) =>
                double.IsNegativeInfinity(Target.OfFewRows(Link.Plain, at => LogLikelihoodOf(site, at)).At(Start()));
            var names = AllSites.Where(IsImpossible).Select(layout.Sites.Members.NameOf);
            return names.Select(site => $"the catches of {site}").FirstOrDefault();
        }

        public override IEnumerable<ParameterEstimate> Estimates(Inference inference) =>
        [
            inference.At(new Place(Total, Place.Everyone, null), Abundances.Of([.. AllSites])),
            .. base.Estimates(inference),
        ];

        public override IEnumerable<ParameterEstimate> SiteEstimates(Inference inference) =>
            Abundances.OfEach(inference, site => new Place(OfSite, layout.Sites.NameOf(site), null));

        public override IEnumerable<Check> Checks(Inference inference)
        {
            if (Array.TrueForAll(layout.Capture.Design.Regressors, regressor => regressor.Source.IsOfMembers))
            {
                yield return RemovalChecks.OfConstantCapture(layout.Sites.Passes);
            }

            if (layout.Size is null && layout.Spread is null)
            {
                double[] expected = ValuesAt(inference.Coefficients, AllSites, (site, at) => Given(site, at, 0).Catch);
                yield return RemovalChecks.OfPoisson(totals, expected, layout.Abundance.Width);
            }
        }

        /// <summary>The part of the negative binomial that is the same for all sites with one total.</summary>
        protected override Number LogLikelihoodOfAll(Values at) => layout.Size is null
            ? constant
            : constant + Sum(SitesByTotal, sites => sites.Value * LogRisingExcess(SizeAt(at), sites.Key));

        protected override Number LogLikelihoodOf(int unit, Values at) =>
            layout.Spread is null ? Given(unit, at, shift: 0).LogLikelihood : OverCatchabilities(unit, at, nodes: null);

        private static double LogFactorialsOf(double[] catches)
        {
            double sum = 0;
            foreach (double count in catches)
            {
                sum += count > 1 ? SpecialFunctions.GammaLn(count + 1) : 0;
            }

            return sum;
        }

        /// <summary>
        /// A site whose logit p is shifted so far from the average. Pass j takes p(1 − p)ʲ⁻¹ of its animals, so the
        /// total catch is Poisson or negative binomial, and its split among the passes is multinomial.
        /// </summary>
        private (Number LogLikelihood, Number Catch, Number Escaping) Given(int site, Values at, Number shift)
        {
            double left = totals[site];
            Number ofSplit = 0;
            Number taken = 0;
            Number escaping = 1;
            Chance capture = default;
            for (int pass = 0, lastRow = -1; pass < catches[site].Length; pass++)
            {
                if (catches[site][pass] is >= 0 and var caught)
                {
                    int row = layout.Capture.Design.Row(site, pass, state: 0);
                    capture = row == lastRow ? capture : at.Shifted(layout.Capture, row, shift);
                    lastRow = row;
                    left -= caught;
                    ofSplit += capture.LogOf(caught, left);
                    taken += escaping * capture.Yes;
                    escaping *= capture.No;
                }
            }

            var logExpected = LogExpected(site, at);
            var expectedCatch = Exp(logExpected) * taken;
            var ofMean = layout.Size is null
                ? expectedCatch
                : (SizeAt(at) + totals[site]) * LogOfOnePlus(expectedCatch / SizeAt(at));
            return (ofSplit + (totals[site] * logExpected) - ofMean, expectedCatch, escaping);
        }

        private Number LogExpected(int site, Values at) => at.Linear(layout.Abundance, site) + layout.LogAreas[site];

        private Number SizeAt(Values at) => layout.Size is null ? double.PositiveInfinity : Exp(at.Linear(layout.Size));

        private Number OverCatchabilities(int site, Values at, List<Node>? nodes)
        {
            var spread = Exp(at.Linear(layout.Spread!));
            Number LogLikelihoodAt(double deviation) => Given(site, at, deviation * spread).LogLikelihood;
            return spread.Value > WidestSpread
                ? double.NaN
                : Quadrature.LogOfNormalAverage(LogLikelihoodAt, scale: 1 / spread.Value, nodes);
        }

        /// <summary>The animals that escaped at a site, given its catches.</summary>
        private UnseenAnimals UnseenAt(int site, Values at)
        {
            var expected = Exp(LogExpected(site, at));
            var size = SizeAt(at);
            Number MeanGiven(Number shift)
            {
                var (_, expectedCatch, escaping) = Given(site, at, shift);

                // A site that yields more than expected is likely to hold more than expected, by this factor.
                Number richness = layout.Size is null ? 1 : (size + totals[site]) / (size + expectedCatch);
                return richness * expected * escaping;
            }

            if (layout.Spread is null)
            {
                return new([(1, MeanGiven(0))], size.Value + totals[site]);
            }

            List<Node> nodes = [];
            OverCatchabilities(site, at, nodes);
            var spread = Exp(at.Linear(layout.Spread));
            var parts = nodes.Select(node => (node.Weight, MeanGiven(node.Deviation * spread)));
            return new([.. parts], size.Value + totals[site]);
        }
    }
}
