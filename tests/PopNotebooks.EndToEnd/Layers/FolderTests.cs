using PopNotebooks.Testing;

namespace PopNotebooks.EndToEnd.Layers;

/// <summary>It is here because only this project has every library that the six projects are built on.</summary>
public class FolderTests
{
    private static readonly Lazy<IReadOnlyList<TypeUse>> OfData = new(() => UsesIn("PopNotebooks.Data"));

    public static TheoryData<string> Projects =>
    [
        .. Directory.GetFiles(Checkout.PathOf("lib"), "*.csproj", SearchOption.AllDirectories)
            .Select(project => Path.GetFileNameWithoutExtension(project)),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Folders_refer_to_each_other_one_way(string project)
    {
        var uses = project == "PopNotebooks.Data" ? OfData.Value : UsesIn(project);
        string[] cycles = [.. FolderCycles.In(uses)];
        Assert.True(cycles.Length == 0, string.Join("\n\n", cycles));
    }

    [Theory]
    [InlineData("Sheets")]
    [InlineData("Output")]
    [InlineData("Records", "Sheets")]
    [InlineData("Studies", "Sheets", "Records")]
    public void A_step_of_the_way_uses_only_those_before_it(string folder, params string[] beneath)
    {
        var used = OfData.Value.Where(use => TopOf(use.File) == folder).Select(use => TopOf(use.DeclaredIn));
        Assert.Equal([.. beneath.Append(folder).Order()], used.Where(top => top != "..").Distinct().Order());
    }

    [Fact]
    public void Output_knows_no_model_and_no_method() => Assert.All(
        Directory.GetFiles(Checkout.PathOf("lib/PopNotebooks.Data/Output")),
        file => Assert.DoesNotMatch(@"\b(Models|Removal|MarkRecapture|Surveys)[.;]", File.ReadAllText(file)));

    [Fact]
    public void Nothing_rests_on_a_guess() =>
        Assert.DoesNotContain(OfData.Value, use => TopOf(use.DeclaredIn) == "Looking" && TopOf(use.File) != "Looking");

    [Fact]
    public void A_cycle_is_found_within_one_namespace_and_named_by_its_types()
    {
        string cycle = Assert.Single(CyclesIn(new()
        {
            ["Root.cs"] = "class Root { int size = Leaf.Size; }",
            ["Top/Deep/Leaf.cs"] = "class Leaf { public const int Size = 1; object Grow() => Seeds.First().Sown; }",
            ["Store/Seeds.cs"] = "class Seeds { public static Seeds First() => new(); public Root Sown; }",
        }));
        Assert.Contains("*.cs -> Top: Root.cs uses Leaf", cycle);
        Assert.Contains("Top -> Store: Leaf.cs uses Seeds", cycle);
        Assert.Contains("Store -> *.cs: Seeds.cs uses Root", cycle);
    }

    [Theory]
    [InlineData("A/One.cs", "class One { Two two; }", "A/B/Two.cs", "class Two { One one; }", 1)]
    [InlineData("A/One.cs", "partial class One { }", "B/One.cs", "partial class One { }", 1)]
    [InlineData("A/One.cs", "class One { Two two; }", "A/Two.cs", "class Two { One one; }", 0)]
    [InlineData("A/One.cs", "class One { Two two; }", "B/Two.cs", "/// <see cref='One'/>\nclass Two { }", 0)]
    public void Inner_folders_and_partial_types_count_but_comments_do_not(
        string file, string code, string otherFile, string otherCode, int cycles) =>
        Assert.Equal(cycles, CyclesIn(new() { [file] = code, [otherFile] = otherCode }).Count());

    private static IEnumerable<string> CyclesIn(Dictionary<string, string> files) =>
        FolderCycles.In(new ProjectSource("Invented", files).Uses());

    private static IReadOnlyList<TypeUse> UsesIn(string project)
    {
        string assembly = project == "PopNotebooks.Cli" ? "popnb" : project;
        var source = ProjectSource.Read(Checkout.PathOf($"lib/{project}"), assembly);
        Assert.Empty(source.Errors());
        return source.Uses();
    }

    private static string TopOf(string file) => file.Split('/')[0];
}
