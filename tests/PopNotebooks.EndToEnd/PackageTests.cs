using System.IO.Compression;
using System.Xml.Linq;
using PopNotebooks.Cli.Machine;

namespace PopNotebooks.EndToEnd;

/// <summary>The project as a stranger gets it: cloned from a git URL, packed, and used far from this checkout.</summary>
public sealed class PackedClone : IDisposable
{
    private readonly Lazy<Task> made;

    public PackedClone() => made = new(async () =>
    {
        string git = Tools.Need("git");
        Folder.CopyCheckout("origin");
        string[][] steps = [["init"], ["add", "."], ["-c", "user.name=Tests", "-c", "user.email=tests@example.invalid", "-c", "commit.gpgsign=false", "commit", "-m", "The working tree"], ["clone", new Uri(Folder.PathOf("origin")).AbsoluteUri, "../clone"]];
        foreach (string[] step in steps)
        {
            (await Folder.RunAsync(git, step, inside: "origin")).Expect(0);
        }

        (await Folder.RunAsync(Programs.Dotnet, ["pack", "-c", "Release", "-o", Packages], inside: "clone")).Expect(0);
    });

    internal Workspace Folder { get; } = new();

    internal string Packages => Folder.PathOf("packages");

    public void Dispose() => Folder.Dispose();

    internal Task ReadyAsync() => made.Value;
}

[Collection(nameof(JupyterTests))]
public sealed class PackageTests(PackedClone packed) : IClassFixture<PackedClone>, IDisposable
{
    private readonly Workspace here = new();

    public void Dispose() => here.Dispose();

    [Fact]
    public async Task The_libraries_carry_their_docs_and_no_path_of_the_build()
    {
        await packed.ReadyAsync();
        Assert.All(["PopNotebooks", "PopNotebooks.Data", "PopNotebooks.Interactive"], name =>
        {
            using var package = ZipFile.OpenRead(Directory.EnumerateFiles(packed.Packages, $"{name}.?.*.nupkg").Single());
            Assert.NotNull(package.GetEntry($"lib/net10.0/{name}.xml"));
            using var library = new StreamReader(package.GetEntry($"lib/net10.0/{name}.dll")!.Open());
            Assert.DoesNotContain(packed.Folder.Root, library.ReadToEnd(), StringComparison.Ordinal);
        });
    }

    [Fact]
    public async Task Every_package_carries_the_notices()
    {
        await packed.ReadyAsync();
        Assert.All(Directory.EnumerateFiles(packed.Packages, "*.nupkg"), path =>
        {
            using var package = ZipFile.OpenRead(path);
            Assert.NotNull(package.GetEntry("THIRD-PARTY-NOTICES.md"));
        });
        using var tool = ZipFile.OpenRead(Directory.EnumerateFiles(packed.Packages, "PopNotebooks.Cli.*.nupkg").Single());
        Assert.NotNull(tool.GetEntry("tools/net10.0/any/licences/fonts/SIL-OFL-1.1.txt"));
        Assert.NotNull(tool.GetEntry("tools/net10.0/any/licences/Apache.Arrow/LICENSE.txt"));
    }

    [Fact]
    public async Task The_precompiled_copy_is_used_and_gives_what_other_systems_get_without_it()
    {
        await packed.ReadyAsync();
        string package = Directory.EnumerateFiles(packed.Packages, "PopNotebooks.Cli.*.nupkg").Single();
        ZipFile.ExtractToDirectory(package, here.PathOf("tool"));
        here.Write("a.csv", Testing.InventedWorkbook.Captures);

        // The runtime lists each method that it has to compile.
        async Task<(string Json, int Compiled)> FitAsync(string list)
        {
            here.Environment["DOTNET_JitDisasmSummary"] = "1";
            here.Environment["DOTNET_JitStdOutFile"] = here.PathOf(list);
            string[] fit = ["fit", "cjs", "a.csv", "--survival", "weight", "--format", "json"];
            var outcome = await here.RunAsync(Programs.Dotnet, ["tool/tools/net10.0/any/popnb.dll", .. fit]);
            return (outcome.Expect(0).Output, File.ReadAllLines(here.PathOf(list)).Length);
        }

        var precompiled = await FitAsync("with.txt");
        Directory.Delete(here.PathOf("tool/tools/net10.0/any/precompiled"), recursive: true);
        var portable = await FitAsync("without.txt");
        Live.SameNumbers.AssertAlike(portable.Json, precompiled.Json, "The precompiled fit");
        Assert.InRange(precompiled.Compiled, 1, portable.Compiled / 2);
    }

    [Fact]
    public async Task The_installed_tool_makes_a_folder_runs_it_and_estimates()
    {
        await UsePackagesAsync();
        (await here.RunAsync(Programs.Dotnet, ["tool", "install", "PopNotebooks.Cli", "--tool-path", "tools"])).Expect(0);
        await AssertWorksAsync(here.PathOf($"tools/{Programs.Executable("popnb")}"));
    }

    [Fact]
    public async Task So_does_the_tool_built_from_the_clone()
    {
        await packed.ReadyAsync();
        await AssertWorksAsync(Programs.Dotnet, "run", "--project", packed.Folder.PathOf("clone/lib/PopNotebooks.Cli"), "-c", "Release", "--no-build", "--");
    }

    [Fact]
    public async Task A_new_console_project_can_reference_the_library()
    {
        await UsePackagesAsync();
        (await here.RunAsync(Programs.Dotnet, ["new", "console", "-o", "app", "--no-restore", "--no-update-check"])).Expect(0);
        (await here.RunAsync(Programs.Dotnet, ["add", "package", "PopNotebooks"], inside: "app")).Expect(0);
        here.Write("app/Program.cs", "Console.Write(PopNotebooks.Removal.CarleStrub.Fit([38, 26, 12]).Population);");
        Assert.StartsWith("91.0 ± 9.7", (await here.RunAsync(Programs.Dotnet, ["run"], inside: "app")).Expect(0).Output);
    }

    [Fact]
    public async Task The_plain_csharp_file_of_the_docs_runs()
    {
        await UsePackagesAsync();
        here.Write("analysis.cs", DocsTests.Blocks("docs/getting-started.md", "csharp").Single(code => code.StartsWith("#:", StringComparison.Ordinal)));
        Assert.Contains("485 ± 37", (await here.RunAsync(Programs.Dotnet, ["run", "analysis.cs"])).Expect(0).Output);
    }

    [Fact]
    public async Task A_notebook_can_load_the_package_in_the_runner_and_in_jupyter()
    {
        await UsePackagesAsync();
        here.WriteNotebook(
            "a.ipynb",
            $"#i \"nuget:{packed.Packages}\"\n#r \"nuget: PopNotebooks.Interactive\"",
            "using PopNotebooks.Interactive;\nvar fit = PopNotebooks.Removal.CarleStrub.Fit([38, 26, 12]);\nfit.Population",
            "fit.Plot()");
        static void AssertShown(string notebook) => Assert.All(["91.0 &#177; 9.7", "data-figure=", "window.popnbDraw = "], text => Assert.Contains(text, notebook));
        (await here.PopnbAsync("run", "a.ipynb", "--out", "out")).Expect(0);
        AssertShown(here.Read("out/a.ipynb"));

        string nbconvert = Tools.Need("jupyter-nbconvert");
        here.Environment["JUPYTER_PATH"] = (await packed.Folder.PopnbAsync("lab", here.Root, "--prepare")).Expect(0).Output.Trim();
        (await here.RunAsync(nbconvert, ["--to", "notebook", "--execute", "--output-dir", "live", "a.ipynb"])).Expect(0);
        AssertShown(here.Read("live/a.ipynb"));
    }

    /// <summary>A cache of its own keeps this build's packages out of the user's, and an older build's out of this test.</summary>
    private async Task UsePackagesAsync()
    {
        await packed.ReadyAsync();
        string cache = (await here.RunAsync(Programs.Dotnet, ["nuget", "locals", "global-packages", "--list"])).Expect(0).Output.Split(": ", 2)[1].Trim();
        static XElement Source(string key, string folder) => new("add", new XAttribute("key", key), new XAttribute("value", folder));
        new XElement("configuration", new XElement("packageSources", new XElement("clear"), Source("packed", packed.Packages), Source("restored", cache))).Save(here.PathOf("nuget.config"));
        here.Environment["NUGET_PACKAGES"] = packed.Folder.PathOf("cache");
    }

    private async Task AssertWorksAsync(string program, params string[] start)
    {
        here.Environment["DOTNET_ROOT"] = Path.GetDirectoryName(Programs.Dotnet)!;
        async Task<string> SayAsync(params string[] arguments) => (await here.RunAsync(program, [.. start, .. arguments])).Expect(0).Output;
        await SayAsync("new", "course");
        Assert.Contains(" 0 unexplained", await SayAsync("run", "course/notebooks/01-leslie-davis-1939.ipynb"));
        Assert.Contains("<svg class=\"math\"", here.Read("artifacts/site/01-leslie-davis-1939.html"));
        Assert.InRange(new FileInfo(here.PathOf("artifacts/site/assets/runtime/library.js")).Length, 1e6, 25e6);
        Assert.Matches(@"485 +37 +407 to 564", await SayAsync("estimate", "leslie-davis", "course/data/samples/rats-1939.csv"));
    }
}
