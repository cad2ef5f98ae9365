namespace PopNotebooks.Models.Calculus;

/// <summary>
/// The forward pass of a hidden Markov model. For each state, it holds the chance of being
/// there now and of all that has been observed so far.
/// </summary>
internal sealed class HiddenMarkov(int states)
{
    private Number[] now = new Number[states];
    private Number[] next = new Number[states];

    /// <summary>The chance of all that has been observed so far.</summary>
    public Number Total => Functions.Sum(now, chance => chance);

    public Number this[int state] => now[state];

    public void StartIn(int state)
    {
        Array.Clear(now);
        now[state] = 1;
    }

    /// <summary>
    /// Goes on to the next occasion. Each row holds the chances of going from one state to every state.
    /// </summary>
    public void Move(Number[][] transitions)
    {
        Array.Clear(next);
        for (int from = 0; from < states; from++)
        {
            for (int to = 0; to < states && !now[from].IsAlwaysZero; to++)
            {
                if (!transitions[from][to].IsAlwaysZero)
                {
                    next[to] += now[from] * transitions[from][to];
                }
            }
        }

        (now, next) = (next, now);
    }

    /// <summary>Takes in the chance that this state would have given what was observed on this occasion.</summary>
    public void Observe(int state, Number chance) => now[state] *= chance;
}
