using System.Text.RegularExpressions;
using PopNotebooks.Cli.Notebooks;
using PopNotebooks.Testing;

namespace PopNotebooks.EndToEnd;

public class CourseTests(Suite suite)
{
    [Theory]
    [MemberData(nameof(Suite.Notebooks), MemberType = typeof(Suite))]
    public async Task A_notebook_has_aims_references_and_exercises_whose_folded_solutions_are_right(string name)
    {
        var cells = NotebookFile.Read(Checkout.PathOf($"notebooks/{name}.ipynb")).Cells;
        Assert.Contains("**You will learn**", cells[0].Source);
        Assert.StartsWith("## References", cells[^1].Source);
        int exercises = cells.Sum(cell => Regex.Count(cell.Source, @"^\*\*\d\.\d ", RegexOptions.Multiline));
        int checks = cells.Count(cell => !cell.IsSolution && cell.Source.Contains("Exercise.Check", StringComparison.Ordinal));
        Assert.InRange(exercises, 3, 9);
        Assert.InRange(checks, 2, exercises);

        string page = await suite.ReadAsync($"{name}.html");
        Assert.Equal(exercises, Regex.Count(page, "<details class=\"solution\">"));
        Assert.Equal((checks, checks, 0), (Regex.Count(page, "<p class=\"waiting\">"), Regex.Count(page, "<p class=\"right\">"), Regex.Count(page, "<p class=\"wrong\">")));
    }

    [Fact]
    public async Task The_student_edition_has_no_solutions_runs_cleanly_and_hints_at_a_wrong_answer()
    {
        using var here = new Workspace();
        (await here.PopnbAsync("new", ".", "--student")).Expect(0);
        const string First = "notebooks/00-start-here.ipynb";
        here.Write(First, new Regex("answer = null").Replace(here.Read(First), "answer = 84", 1));
        (await here.PopnbAsync("run")).Expect(0);
        Assert.All(Suite.Names, name =>
        {
            Assert.DoesNotContain("\"solution\"", here.Read($"notebooks/{name}.ipynb"));
            Assert.Contains("has no answer yet", here.Read($"artifacts/site/{name}.html"));
            Assert.DoesNotContain("<p class=\"right\">", here.Read($"artifacts/site/{name}.html"));
        });
        Assert.Contains("84 is not right yet. Hint: First find p", here.Read("artifacts/site/00-start-here.html"));
    }
}
