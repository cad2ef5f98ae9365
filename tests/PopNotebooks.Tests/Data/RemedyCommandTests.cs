using System.Text.Json.Nodes;
using PopNotebooks.Data;
using PopNotebooks.Data.Output;
using static PopNotebooks.Tests.Data.RecordCase;

namespace PopNotebooks.Tests.Data;

/// <summary>Each study is simulated to break one assumption.</summary>
public class RemedyCommandTests
{
    private const int Occasions = 7;

    private readonly Random random = new(1);

    [Theory]
    [InlineData("transients", "cjs --survival 1 --capture 1", "Test 3.SR fails", "--survival newly_marked")]
    [InlineData("transients", "popan --survival 1 --entry 1 --fix capture[1]=0.5", "Test 3.SR fails", "fit cjs")]
    [InlineData("hidden young", "cjs --survival 1 --capture 1", "Test 3.SM fails", "--capture newly_marked")]
    [InlineData("bait", "cjs --survival 1 --capture 1", "Test 2.CT fails", "--capture caught_last")]
    [InlineData("two classes", "huggins --capture 1", "Some animals are easier", "--capture heterogeneity")]
    [InlineData("clumps", "many-site-removal --mixture poisson --capture 1", "catches vary", "negative-binomial")]
    [InlineData("sound", "popan --survival 1 --capture time", "time_tied", "--capture time_tied")]
    public void The_offered_command_runs_and_its_warning_is_gone(
        string fault, string command, string warning, string cure)
    {
        string sheet = Simulated(fault);
        var first = Run($"{command} --where kept=yes", sheet);
        Assert.Contains(warning, Warnings(first));

        var offered = first.Remedies.First(each =>
            string.Join(' ', each.Request.ToArguments("FILE")).Contains(cure, StringComparison.Ordinal));
        Assert.Equal(["kept=yes"], offered.Request.Options.Where);

        var next = Analysis.Of(FieldSheet.Parse(sheet), offered.Request.Method.Name, offered.Request.Options);
        Assert.DoesNotContain(warning, Warnings(next));
        Assert.DoesNotContain(offered.Why, next.Remedies.Select(each => each.Why));
    }

    [Fact]
    public void Absences_are_offered_wider_intervals_once()
    {
        string sheet = Simulated("absences");
        var first = Run("cjs --survival 1 --capture 1", sheet);
        Assert.Contains("Test 2.CL fails", Warnings(first));

        var offered = first.Remedies.Single(each => each.Request.Options.Overdispersion > 1);
        var next = Analysis.Of(FieldSheet.Parse(sheet), "cjs", offered.Request.Options);
        static double? ErrorOf(Analysis analysis) => analysis.Models().EstimateOf("survival").StandardError;
        Assert.True(ErrorOf(next) > ErrorOf(first));
        Assert.DoesNotContain(offered.Why, next.Remedies.Select(each => each.Why));
    }

    [Fact]
    public void Json_gives_the_options_of_the_next_command()
    {
        using var text = new StringWriter();
        Run("cjs --survival 1 --capture 1 --level 0.9", Simulated("transients")).WriteJson(text);
        var remedy = JsonNode.Parse(text.ToString())![0]!["remedies"]![0]!;
        Assert.Equal("cjs", (string?)remedy["model"]);
        Assert.Equal(
            """["--level","0.9","--survival","newly_marked","--capture","1"]""",
            remedy["options"]!.ToJsonString());
    }

    private static string Warnings(Analysis analysis) => string.Join('\n', analysis.Models().ToReport().Notes);

    private string Simulated(string fault)
    {
        var lines = fault switch
        {
            "clumps" =>
                Enumerable.Range(0, 30).Select(site => Passes(site % 2 == 0 ? 10 : 90)).Prepend("pass1,pass2,pass3"),
            "two classes" => Enumerable.Range(0, 400).Select(each => Closed(each % 2 == 0 ? 0.15 : 0.7)).Prepend("ch"),
            _ => Enumerable.Range(0, 3000).Select(animal => Open(fault, animal % (Occasions - 1))).Prepend("ch"),
        };
        return string.Join('\n', lines.Select((line, row) => $"{line},{(row == 0 ? "kept" : "yes")}"));
    }

    private bool Happens(double chance) => random.NextDouble() < chance;

    private string Closed(double capture) =>
        string.Concat(Enumerable.Range(0, Occasions).Select(_ => Happens(capture) ? '1' : '0'));

    private string Passes(int animals)
    {
        int[] caughtOn =
            [.. Enumerable.Range(0, animals).Select(_ => Closed(0.5).IndexOf('1', StringComparison.Ordinal))];
        return string.Join(',', Enumerable.Range(0, 3).Select(pass => caughtOn.Count(each => each == pass)));
    }

    private string Open(string fault, int marking)
    {
        string history = "1".PadLeft(marking + 1, '0');
        bool isAlive = true;
        for (int now = marking + 1; now < Occasions; now++)
        {
            bool isNew = now == marking + 1;
            int sinceCapture = now - history.LastIndexOf('1');
            isAlive &= Happens(fault == "transients" && isNew ? 0.45 : 0.85);
            double capture = fault switch
            {
                "hidden young" when sinceCapture <= 2 && now <= marking + 2 => 0.15,
                "bait" when sinceCapture == 1 => 0.8,
                "absences" when sinceCapture == 2 => 0.1,
                _ => 0.5,
            };
            history += isAlive && Happens(capture) ? '1' : '0';
        }

        return history;
    }
}
