using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>When an estimate inside its range gets a profile interval.</summary>
internal enum Profiling
{
    IfFarFromNormal,

    /// <summary>For the points of a curve, whose band would show a kink where the method changed.</summary>
    Never,

    /// <summary>Where simulation shows that choosing between the two falls short, as for shares of a whole.</summary>
    Always,
}

/// <summary>Something to estimate, as a function of the coefficients.</summary>
/// <param name="Link">The scale of the function.</param>
/// <param name="Function">Its value on that scale, with its gradient.</param>
internal sealed record Target(Link Link, Objective Function)
{
    /// <summary>For a population: the animals seen. The function then gives the logarithm of those unseen.</summary>
    public double Seen { get; init; }

    /// <summary>For a population: the variance that would be left if the coefficients were known.</summary>
    public Target? ChanceVariance { get; init; }

    public Profiling Profiling { get; init; }

    /// <summary>Its gradient, if that is the same everywhere.</summary>
    public double[]? Weights { get; private init; }

    /// <summary>A weighted sum of one predictor's coefficients.</summary>
    public static Target Linear(Link link, Predictor predictor, double[] ofPredictor, double offset, int size)
    {
        double[] weights = new double[size];
        ofPredictor.CopyTo(weights, predictor.FirstCoefficient);
        double Sum(double[] coefficients, double[] gradient)
        {
            weights.CopyTo(gradient, 0);
            return offset + Vectors.Dot(weights, coefficients);
        }

        return new(link, Sum) { Weights = weights };
    }

    /// <summary>A function of a few rows, which is quicker without working out all the others.</summary>
    public static Target OfFewRows(Link link, Func<Values, Number> function) =>
        new(link, (coefficients, gradient) => Differentiate(new(), function, coefficients, gradient));

    public static double Differentiate(Values at, Func<Values, Number> function, double[] point, double[] gradient)
    {
        var tape = at.Begin(point);
        double value = tape.Add(function(at));
        at.WriteGradient(gradient);
        return value;
    }

    /// <summary>The logarithm of a plain target.</summary>
    public Target Logged() => new(Link.Log, (coefficients, gradient) =>
    {
        double value = Function(coefficients, gradient);
        Vectors.Scale(gradient, value == 0 ? 0 : 1 / value);
        return Math.Log(value);
    });

    public double At(double[] coefficients) => Position.At(Function, coefficients).Value;

    public double[] GradientAt(double[] coefficients) => Position.At(Function, coefficients).Gradient;

    /// <summary>A value of the link scale, on the scale that a user thinks in.</summary>
    public double Real(double linked) => Link switch
    {
        Link.Logit => Logistic.Of(linked).Yes,
        Link.Log => Seen + Math.Exp(linked),
        _ => linked,
    };

    /// <summary>The slope of <see cref="Real"/>.</summary>
    public double RealSlope(double linked) => Link switch
    {
        Link.Logit => Logistic.Of(linked).Yes * Logistic.Of(linked).No,
        Link.Log => Math.Exp(linked),
        _ => 1,
    };
}
