using System.Text;
using PopNotebooks.Testing;

namespace PopNotebooks.EndToEnd.Live;

public class RemedyButtonTests(SmallSite site)
{
    // Few of the newly marked are seen again, and most of those that have returned once.
    private const string InventedTransients = """
        ch,freq
        1000,60
        1100,5
        1110,6
        1111,20
        1011,6
        1101,6
        0100,70
        0110,6
        0111,18
        0101,6
        0010,70
        0011,25
        """;

    [Fact]
    public async Task The_cure_of_a_failed_assumption_is_a_button_that_fills_the_form()
    {
        await using var page = await Tools.LaunchAsync(LivePage.Chromium);
        await page.GoToAsync(await site.PathAsync("estimate.html"));
        await page.DropAsync("birds.csv", Encoding.UTF8.GetBytes(InventedTransients));
        await page.FillAsync("#method", "cjs");
        await page.IdleAsync();
        string offer = await page.TextAsync("#remedies");
        Assert.Contains("just after marking", offer);
        Assert.DoesNotContain("--", offer);

        await page.WorkAsync("#remedies button");
        string survival = await page.AskAsync<string>("document.getElementById('option-survival').value");
        Assert.Contains("newly_marked", survival);
        Assert.Matches("^popnb fit cjs birds.csv --survival .*newly_marked", await page.TextAsync("#command"));
        Assert.Equal(0, await page.CountAsync("#remedies button"));
        Assert.Empty(page.Errors);
    }
}
