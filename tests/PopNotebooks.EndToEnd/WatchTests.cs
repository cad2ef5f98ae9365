namespace PopNotebooks.EndToEnd;

public class WatchTests
{
    [Fact]
    public async Task Only_the_notebook_that_was_saved_or_whose_data_were_is_rerun()
    {
        using var here = new Workspace();
        const string Tally = "System.IO.File.AppendAllText(\"runs.txt\", ";
        here.Write("in/catches.csv", "catch\n5\n2");
        here.WriteNotebook("in/a.ipynb", "#!import setup.dib", $"{Tally}\"a\"); FieldSheet.Read(\"catches.csv\")[\"catch\"].Sum() * 1001");
        here.WriteNotebook("in/b.ipynb", $"{Tally}\"b\"); 1");
        using var watch = new LiveCommand(here, "run", "in", "--watch", "--out", "out");
        await watch.UntilAsync("Open ");

        here.Write("in/runs.txt", "");
        here.Write("in/b.ipynb", "{ half saved");
        await watch.UntilAsync("is not a notebook");
        here.WriteNotebook("in/b.ipynb", $"{Tally}\"b\"); 600 + 66");
        await watch.UntilAsync("Open ");
        Assert.Equal("b", here.Read("in/runs.txt"));
        Assert.Contains("666", here.Read("out/b.html"));

        here.Write("in/catches.csv", "catch\n5\n3");
        await watch.UntilAsync("Open ");
        Assert.Equal("ba", here.Read("in/runs.txt"));
        Assert.Contains("8008", here.Read("out/a.html"));
        Assert.Contains("b.html", here.Read("out/index.html"));
    }
}
