using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>Events that are known to have happened or not, counted for each row of a predictor.</summary>
internal sealed class Trials(Predictor predictor)
{
    private readonly double[] successes = new double[predictor.Design.Rows];
    private readonly double[] failures = new double[predictor.Design.Rows];

    public void Count(int member, int step, bool isSuccess, double times) =>
        (isSuccess ? successes : failures)[predictor.Design.Row(member, step, state: 0)] += times;

    public Number LogLikelihood(Values at)
    {
        Number sum = 0;
        for (int row = 0; row < successes.Length; row++)
        {
            sum += at.ChanceOf(predictor, row).LogOf(successes[row], failures[row]);
        }

        return sum;
    }
}
