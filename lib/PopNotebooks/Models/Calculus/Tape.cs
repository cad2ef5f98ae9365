namespace PopNotebooks.Models.Calculus;

/// <summary>
/// Gives exact gradients by reverse-mode differentiation (Griewank and Walther 2008). Arithmetic on a
/// <see cref="Number"/> is recorded here, and is then read backwards by the chain rule. Each thread has one.
/// </summary>
/// <remarks>Node 0 stands for all constants, the inputs follow it, and then comes a node for each step.</remarks>
internal sealed class Tape
{
    [ThreadStatic]
    private static Tape? ofThisThread;

    private Step[] steps = new Step[1024];
    private double[] slopes = [];
    private int firstStep;
    private int recorded;

    /// <summary>The slope in each input of all that has been added since the tape began.</summary>
    public Span<double> Gradient => slopes.AsSpan(1, firstStep - 1);

    public static Tape Begin(int inputs)
    {
        var tape = ofThisThread ??= new();
        tape.firstStep = inputs + 1;
        tape.recorded = 0;
        tape.MakeRoom();
        tape.Gradient.Clear();
        return tape;
    }

    public static Number Input(int index, double value) => new(value, index + 1, 1);

    /// <summary>Gives the node of a result that has these slopes in two earlier nodes.</summary>
    public static int Record(int left, double inLeft, int right, double inRight)
    {
        var tape = ofThisThread!;
        if (tape.recorded == tape.steps.Length)
        {
            Array.Resize(ref tape.steps, 2 * tape.recorded);
            tape.MakeRoom();
        }

        tape.steps[tape.recorded] = new(left, right, inLeft, inRight);
        return tape.firstStep + tape.recorded++;
    }

    /// <summary>
    /// Adds a term's slopes to the gradient, and gives its value. The steps are then forgotten, which keeps the tape
    /// short, so no number that was worked out before this may be used after it.
    /// </summary>
    public double Add(Number term)
    {
        double[] ofNodes = slopes;
        ofNodes.AsSpan(firstStep, recorded).Clear();
        ofNodes[term.Node] += term.Slope;
        for (int index = recorded - 1; index >= 0; index--)
        {
            if (ofNodes[firstStep + index] is not 0 and var slope)
            {
                ref readonly var step = ref steps[index];
                ofNodes[step.Left] += slope * step.InLeft;
                ofNodes[step.Right] += slope * step.InRight;
            }
        }

        recorded = 0;
        return term.Value;
    }

    private void MakeRoom()
    {
        if (slopes.Length < firstStep + steps.Length)
        {
            Array.Resize(ref slopes, firstStep + steps.Length);
        }
    }

    private readonly record struct Step(int Left, int Right, double InLeft, double InRight);
}
