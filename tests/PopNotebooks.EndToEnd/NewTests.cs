namespace PopNotebooks.EndToEnd;

public sealed class NewTests : IDisposable
{
    private readonly Workspace here = new();

    public void Dispose() => here.Dispose();

    [Fact]
    public async Task A_notebook_for_a_sheet_with_awkward_names_runs_after_being_moved()
    {
        const string Label = "<b>site</b> \"{x}\" \\ $a$", File = "trout {1} '$' #2 é.csv";
        here.Write(File, $"\"{Label.Replace("\"", "\"\"", StringComparison.Ordinal)}\";A;B;C\n<img src=x>;38;26;12\nweak;20;19;18\nbad;5;;1\n");
        (await here.PopnbAsync("new", "made", "--data", File, "--method", "carle-strub", "--by", Label, "--catch", "A,B,C")).Expect(0);
        Directory.Move(here.PathOf("made"), here.PathOf("sent to a colleague"));
        System.IO.File.Delete(here.PathOf(File));
        (await here.PopnbAsync("run", "sent to a colleague", "--out", "out")).Expect(0);

        await using var opened = await OpenPage.FileAsync(here.PathOf("out/analysis.html"));
        Assert.Equal(4, await opened.DrawnChartsAsync());
        Assert.Equal(0, await opened.CountAsync(".output img, .output b"));
        string shown = await opened.AskAsync<string>("document.querySelector('main').innerText");
        Assert.All([Label, File, "<img src=x>\t91.0\t9.7", "take care", "seber-3", "pass 2 is blank"], text => Assert.Contains(text, shown));
        opened.AssertClean();
    }

    [Fact]
    public async Task A_users_file_is_never_overwritten()
    {
        here.Write("mine/notebooks/02-wada-1962.ipynb", "my work");
        var before = here.Hashes("mine");
        Assert.Contains("would overwrite", (await here.PopnbAsync("new", "mine")).Expect(2).Errors);
        Assert.Equal(before, here.Hashes("mine"));

        here.Write("other/notes.txt", "my notes");
        (await here.PopnbAsync("new", "other")).Expect(0);
        (await here.PopnbAsync("new", "other")).Expect(0);
        Assert.Equal("my notes", here.Read("other/notes.txt"));
    }

    [Theory]
    [InlineData("no column 'marked'", "--data", "a.csv", "--method", "chapman")]
    [InlineData("go together", "--data", "a.csv")]
    [InlineData("--by is for a notebook of your own", "--by", "site")]
    public async Task A_request_that_cannot_work_writes_nothing(string expected, params string[] options)
    {
        here.Write("a.csv", "catch\n5\n2");
        Assert.Contains(expected, (await here.PopnbAsync(["new", "made", .. options])).Expect(2).Errors);
        Assert.False(Directory.Exists(here.PathOf("made")));
    }
}
