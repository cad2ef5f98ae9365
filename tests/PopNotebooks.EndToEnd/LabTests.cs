using System.Net;
using System.Text.RegularExpressions;

namespace PopNotebooks.EndToEnd;

[Collection(nameof(JupyterTests))]
public sealed class LabTests : IDisposable
{
    private readonly Workspace here = new();

    public void Dispose() => here.Dispose();

    [Fact]
    public async Task A_catch_edited_in_live_jupyter_gives_a_new_estimate_and_a_chart_with_no_network()
    {
        string notebook = Tools.Need("jupyter-notebook");
        Assert.SkipWhen(Cli.Lab.Jupyter.Find() != notebook, "This test drives the classic Notebook, and JupyterLab would be started.");
        Assert.NotNull(Tools.Chromium);
        (await here.PopnbAsync("new", "course")).Expect(0);
        here.Write("user/kernels/.net-csharp/kernel.json", "the user's own");
        here.Environment["JUPYTER_DATA_DIR"] = here.PathOf("user");
        here.Environment["JUPYTER_CONFIG_DIR"] = here.PathOf("user");
        here.Write("user/jupyter_notebook_config.py", "c.NotebookApp.token = ''\nc.NotebookApp.ip = '0.0.0.0'\n");

        using var lab = new LiveCommand(here, "lab", "course", "--no-browser");
        string said = await lab.UntilAsync("is running at");
        var address = new Uri(Regex.Match(said + await lab.UntilAsync("Use Control-C"), @"starting at (\S+)").Groups[1].Value);
        Assert.Equal("127.0.0.1", address.Host);
        using var stranger = new HttpClient(new HttpClientHandler { UseProxy = false });
        Assert.Equal(HttpStatusCode.Forbidden, (await stranger.GetAsync(new Uri(address, "/api/contents"), TestContext.Current.CancellationToken)).StatusCode);
        Assert.DoesNotContain(System.Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners(), listener => listener.Port == address.Port && !IPAddress.IsLoopback(listener.Address));

        await using var opened = await OpenPage.OpenAsync(new Uri(address, $"/notebooks/00-start-here.ipynb{address.Query}"));
        await opened.UntilAsync("window.Jupyter?.notebook?.kernel?.info_reply?.language_info");
        await opened.Page.EvaluateExpressionAsync("Jupyter.notebook.get_cell(3).set_text(Jupyter.notebook.get_cell(3).get_text().replace('68, 17, 5', '1179, 1056, 946')); Jupyter.notebook.execute_cell_range(0, 6)");
        await opened.UntilAsync("document.querySelector('.popnb-plot[data-drawn] .trace .point')");
        Assert.StartsWith("11,247", await opened.AskAsync<string>("document.querySelector('.popnb .finding').innerText"));

        // The kernel's own script looks for the kernel on another loopback port. That was refused too, and is not needed.
        Assert.All(opened.Escapes, request => Assert.True(new Uri(request).IsLoopback, request));
        Assert.Equal("the user's own", here.Read("user/kernels/.net-csharp/kernel.json"));
        Assert.Contains("\"DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT\": \"1\"", here.Read("course/notebooks/.popnb/jupyter/kernels/.net-csharp/kernel.json"));
    }

    [Fact]
    public async Task Without_jupyter_it_says_how_to_get_it()
    {
        here.WriteNotebook("a.ipynb", "1");
        here.Environment["PATH"] = here.Root;
        Assert.Contains("pip install jupyterlab", (await here.PopnbAsync("lab")).Expect(2).Errors);
    }
}
