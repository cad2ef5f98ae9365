using PopNotebooks.Data;

namespace PopNotebooks.Interactive;

/// <summary>Checks answers against <c>data/exercises/answers.csv</c>, to which a teacher can add rows.</summary>
public static class Exercise
{
    private const string Answers = "exercises/answers.csv";

    /// <summary>Says whether an answer is right, and gives a hint if not. A null answer is one not yet given.</summary>
    public static View Check(string exercise, double? answer)
    {
        var (row, cell) = Papers.Records(Papers.Read(Answers), $"data/{Answers}").FirstOrDefault(record => record.Cell("exercise") == exercise);
        if (cell is null)
        {
            throw Require.Failure($"data/{Answers} has no exercise '{exercise}'.", nameof(exercise));
        }

        double Number(string column) => PrintedValue.Number(cell(column))
            ?? throw new FieldSheetException($"data/{Answers}, row {row}, column '{column}': '{cell(column)}' is not a number.");
        return answer is not { } given ? View.Paragraph($"Exercise {exercise} has no answer yet. Put yours in place of null, and run the cell.", "waiting")
            : Math.Abs(given - Number("answer")) <= Number("tolerance") ? View.Paragraph($"Exercise {exercise}: {Digits.Brief(given)} is right.", "right")
            : View.Paragraph($"Exercise {exercise}: {Digits.Brief(given)} is not right yet. Hint: {cell("hint")}", "wrong");
    }
}
