using System.Text;
using PopNotebooks.Testing;

namespace PopNotebooks.EndToEnd.Live;

public sealed class OtherTableTests(SmallSite site) : IDisposable
{
    private readonly Workspace here = new();

    public void Dispose() => here.Dispose();

    [Fact]
    public async Task Occasions_come_from_another_sheet_or_from_a_second_file()
    {
        here.Write("captures.csv", InventedWorkbook.Captures);
        here.Write("rain.csv", InventedWorkbook.Rain);
        var ofCommand = await here.PopnbAsync(
            "fit", "cjs", "captures.csv", "--survival", "rain", "--occasions", "rain.csv", "--format", "json");

        await using var page = await Tools.LaunchAsync(LivePage.Chromium);
        await page.GoToAsync(await site.PathAsync("estimate.html"));
        await page.DropAsync("book.xlsx", InventedWorkbook.WithYears());
        await ChangeAsync("#method", "cjs");
        await ChangeAsync("#option-survival", "rain");
        Assert.Contains("no such column", await page.TextAsync("#problems"));

        await ChangeAsync("#option-occasions + select", "years");
        await FitsAsTheCommandAsync("--occasions years");

        await page.DropAsync("rain.csv", Encoding.UTF8.GetBytes(InventedWorkbook.Rain), onto: "#option-occasions");
        await page.UntilAsync("document.querySelector('#command').textContent.includes('rain.csv')");
        await FitsAsTheCommandAsync("--occasions rain.csv");
        Assert.Empty(page.Errors);

        async Task ChangeAsync(string field, string value)
        {
            await page.FillAsync(field, value);
            await page.IdleAsync();
        }

        async Task FitsAsTheCommandAsync(string flag)
        {
            Assert.Matches($"^popnb fit cjs book.xlsx .*{flag}", await page.TextAsync("#command"));
            string json = await page.DownloadTextAsync("[data-format=json]");
            SameNumbers.AssertAlike(ofCommand.Expect(0).Output, json, flag);
        }
    }
}
