using System.Text;
using PopNotebooks.Data;

namespace PopNotebooks.Tests.Data;

public class LedgerTests
{
    [Theory]
    [InlineData("1.50,,,,", 1.504, Verdict.Matches)]
    [InlineData("1.50,,,,", 1.506, Verdict.Unexplained)]
    [InlineData("1.5,,,,", 1.54, Verdict.Matches)]
    [InlineData("1.5,,,,", null, Verdict.Unexplained)]
    [InlineData("1.5,,,,", double.NaN, Verdict.Unexplained)]
    [InlineData("\"113,058\",,,,", 113058.4, Verdict.Matches)]
    [InlineData("1.50,rounding,0.02,,why", 1.515, Verdict.Rounding)]
    [InlineData("1.50,rounding,0.02,,why", 1.525, Verdict.Unexplained)]
    [InlineData("1.50,differs,,1.75,why", 1.752, Verdict.Differs)]
    [InlineData("1.50,differs,,1.75,why", 1.76, Verdict.Unexplained)]
    [InlineData("1.50,differs,,1.75,why", 1.5, Verdict.Unexplained)]
    [InlineData("1.50,reconstructed,,,why", 1.5, Verdict.Reconstructed)]
    [InlineData("1.50,reconstructed,,,why", 1.6, Verdict.Unexplained)]
    [InlineData("0.05 to 0.10,,,,", 0.07, Verdict.Matches)]
    [InlineData("< 0.001,,,,", 0.002, Verdict.Unexplained)]
    [InlineData("NS,,,,", 0.04, Verdict.Unexplained)]
    [InlineData("*,,,,", 0.04, Verdict.Matches)]
    [InlineData("NE,,,,", null, Verdict.Matches)]
    [InlineData("NE,,,,", 3.0, Verdict.Unexplained)]
    public void Judges_by_the_printed_precision_and_the_reason_on_record(string row, double? computed, Verdict expected) =>
        Assert.Equal(expected, Read(row).Judge(computed).Verdict);

    [Theory]
    [InlineData("1.5,rounding,,,why", "tolerance")]
    [InlineData("1.5,rounding,0.1,,", "reason")]
    [InlineData("1.5,differs,,,why", "pinned")]
    [InlineData("about one,,,,", "not a number")]
    public void An_explanation_must_be_complete(string row, string missing) => Assert.Contains(missing, Assert.Throws<FieldSheetException>(() => Read(row)).Message);

    [Fact]
    public void A_value_is_unexplained_until_it_is_compared()
    {
        var ledger = Ledger.Open("leslie-davis-1939");
        Assert.All(ledger.Entries, entry => Assert.Equal(Verdict.Unexplained, entry.Verdict));
        ledger.At("Section 5").Compare("N₀", 485.3);
        Assert.Equal("N₀", Assert.Single(ledger.Entries, entry => entry.Verdict == Verdict.Matches).Quantity);
    }

    [Fact]
    public void A_column_must_be_compared_whole() =>
        Assert.Contains("prints 18 values", Assert.Throws<ArgumentException>(() => Ledger.Open("leslie-davis-1939").At("Table 3").Compare("z", 65.03)).Message);

    private static PrintedResult Read(string row) =>
        PrintedResult.Read("paper", Encoding.UTF8.GetBytes($"where,quantity,item,printed,verdict,tolerance,pinned,note\nTable 1,x,,{row}\n"))[0];
}
