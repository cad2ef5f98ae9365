using PopNotebooks.Data.Hosting;

namespace PopNotebooks.Interactive;

/// <summary>Checks answers against <c>data/exercises/answers.csv</c>, to which a teacher can add rows.</summary>
public static class Exercise
{
    /// <summary>Says whether an answer is right, and gives a hint if not. A null answer is one not yet given.</summary>
    public static View Check(string exercise, double? answer)
    {
        var key = ExerciseAnswer.Of(exercise);
        if (answer is not { } given)
        {
            string words = $"Exercise {exercise} has no answer yet. Put yours in place of null, and run the cell.";
            return View.Join([View.Paragraph(words, "waiting"), HiddenKey(exercise, key)]);
        }

        return Math.Abs(given - key.Answer) <= key.Tolerance
            ? View.Paragraph($"Exercise {exercise}: {Digits.Brief(given)} is right.", "right")
            : View.Paragraph($"Exercise {exercise}: {Digits.Brief(given)} is not right yet. Hint: {key.Hint}", "wrong");
    }

    /// <summary>Shows the answer to a question of an assignment, where <c>popnb mark</c> finds it. It is not checked here.</summary>
    public static View HandIn(int question, double? answer)
    {
        if (answer is not { } given)
        {
            return View.Paragraph($"Question {question} has no answer yet. Put yours in place of null.", "waiting");
        }

        string receipt = FormattableString.Invariant(
            $"Your answer to question {question} is {given:G8}. It is marked after you hand it in.");
        return View.Paragraph(receipt, "finding");
    }

    /// <summary>A page makes of this a box that checks an answer, with no kernel behind it.</summary>
    private static View HiddenKey(string exercise, ExerciseAnswer key) => new(() =>
        $"<span hidden data-exercise=\"{View.Escape(exercise)}\" data-hint=\"{View.Escape(key.Hint)}\" "
        + FormattableString.Invariant($"data-answer=\"{key.Answer}\" data-tolerance=\"{key.Tolerance}\"></span>"));
}
