using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using PopNotebooks.Cli.Machine;

namespace PopNotebooks.Testing;

/// <summary>A page of a live site in Chromium or Firefox, worked as a reader would work it, with the network off.</summary>
internal sealed class LivePage(ITab tab, ConcurrentQueue<string> errors) : IAsyncDisposable
{
    public const string Chromium = "Chromium";
    public const string Firefox = "Firefox";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(6);

    // The page's own download is caught at its link, which both browsers allow alike.
    private const string CatchDownloads = """
        window.downloaded = null;
        window.blobs ??= new Map();
        window.makeAddress ??= URL.createObjectURL;
        URL.createObjectURL = blob => { const address = makeAddress(blob); blobs.set(address, blob); return address; };
        HTMLAnchorElement.prototype.click = function () {
          const reader = new FileReader();
          reader.onload = () => { window.downloaded = [this.download, reader.result.split(";base64,")[1]]; };
          reader.readAsDataURL(blobs.get(this.href));
        }
        """;

    /// <summary>The errors that no script caught.</summary>
    public ConcurrentQueue<string> Errors => errors;

    public static string? ProgramOf(string name) => name == Chromium ? LocalBrowser.Find() : Programs.Find("firefox-esr", "firefox");

    public static async Task<LivePage> LaunchAsync(string name, string program, bool isOffline = true)
    {
        ConcurrentQueue<string> errors = [];
        var tab = name == Chromium
            ? await ChromiumTab.LaunchAsync(program, isOffline, errors.Enqueue)
            : await FirefoxTab.LaunchAsync(program, isOffline, errors.Enqueue);
        var opened = new LivePage(tab, errors);
        await opened.ResizeAsync(1280);
        return opened;
    }

    public static string Literal(string text) => JsonSerializer.Serialize(text);

    /// <summary>Opens this page again in another tab, which closes with this one.</summary>
    public async Task<LivePage> InAnotherTabAsync()
    {
        var another = new LivePage(await tab.OpenAnotherAsync(), errors);
        await another.GoToAsync(await AskAsync<string>("location.href"));
        return another;
    }

    public async Task ReloadAsync() => await GoToAsync(await AskAsync<string>("location.href"));

    /// <summary>Presses a button that reloads the page, and waits for the new one.</summary>
    public async Task ReloadByAsync(string selector)
    {
        string click = $"setTimeout(() => document.querySelector({Literal(selector)}).click())";
        await tab.UntilLoadedAfterAsync(() => DoAsync(click)).WaitAsync(Patience);
        await DoAsync("window.confirm = () => true");
    }

    public Task ResizeAsync(int width) => tab.ResizeAsync(width, height: 900);

    /// <summary>Opens a file or an address, and says yes to whatever the page then asks.</summary>
    public async Task GoToAsync(string place)
    {
        await tab.GoToAsync(new Uri(place));
        await DoAsync("window.confirm = () => true");
    }

    public async Task<T> AskAsync<T>(string expression) =>
        JsonSerializer.Deserialize<T>(await tab.EvaluateAsync($"JSON.stringify({expression})"))!;

    public Task DoAsync(string statements) => tab.EvaluateAsync($"{{ {statements}; }} ''");

    public async Task TypeAsync(params IEnumerable<string> keys)
    {
        foreach (string key in keys)
        {
            await tab.PressAsync(key);
        }
    }

    public Task<int> CountAsync(string selector) => AskAsync<int>($"document.querySelectorAll({Literal(selector)}).length");

    public Task<string> TextAsync(string selector) =>
        AskAsync<string>($"[...document.querySelectorAll({Literal(selector)})].map(each => each.textContent).join('\\n')");

    /// <summary>It polls from outside, because a sealed page lets no script be made from text.</summary>
    public async Task UntilAsync(string condition)
    {
        var clock = Stopwatch.StartNew();
        while (!await AskAsync<bool>($"!!({condition})"))
        {
            if (clock.Elapsed > Patience)
            {
                throw new TimeoutException($"Still not so: {condition}. The page says: {await TextAsync("#status")} {string.Join(' ', Errors)}");
            }

            await Task.Delay(50);
        }
    }

    /// <summary>Waits until the work in hand is done, and returns what the page says of it.</summary>
    public async Task<string> IdleAsync()
    {
        await UntilAsync("document.querySelector('.progress[data-busy=false]')");
        return await TextAsync("#status");
    }

    /// <summary>Presses a button from the keyboard.</summary>
    public async Task PressAsync(string selector)
    {
        await tab.BringToFrontAsync();
        await DoAsync($"document.querySelector({Literal(selector)}).focus()");
        await tab.PressAsync("Enter");
    }

    /// <summary>Presses a button, and waits for the work that it starts.</summary>
    public async Task<string> WorkAsync(string selector)
    {
        await PressAsync(selector);
        return await IdleAsync();
    }

    /// <summary>Replaces what a field holds, as pasting would.</summary>
    public Task FillAsync(string selector, string text) => DoAsync($$"""
        const field = document.querySelector({{Literal(selector)}});
        field.focus();
        field.value = {{Literal(text)}};
        for (const name of ["input", "change"]) field.dispatchEvent(new Event(name, { bubbles: true }))
        """);

    /// <summary>Puts code in the cell that an editor belongs to, and presses Shift+Enter.</summary>
    public async Task StartCellAsync(string editor, string code)
    {
        await FillAsync(editor, code);
        await tab.PressAsync("Shift", "Enter");
    }

    /// <summary>Drops a file on the page, and waits for the work that it starts.</summary>
    public async Task<string> DropAsync(string name, byte[] bytes, string onto = "body")
    {
        await DoAsync($$"""
            const dataTransfer = new DataTransfer();
            const bytes = Uint8Array.from(atob("{{Convert.ToBase64String(bytes)}}"), each => each.charCodeAt(0));
            dataTransfer.items.add(new File([bytes], {{Literal(name)}}));
            const drop = Object.assign(new Event("drop", { bubbles: true, cancelable: true }), { dataTransfer });
            document.querySelector({{Literal(onto)}}).dispatchEvent(drop)
            """);
        return await IdleAsync();
    }

    public async Task<(string Name, byte[] Bytes)> DownloadAsync(string selector)
    {
        await DoAsync(CatchDownloads);
        await PressAsync(selector);
        await UntilAsync("window.downloaded || document.querySelector('#status.problem')");
        string[] file = await AskAsync<string[]?>("window.downloaded") ?? throw new InvalidOperationException(await TextAsync("#status"));
        return (file[0], Convert.FromBase64String(file[1]));
    }

    public async Task<string> DownloadTextAsync(string selector) => Encoding.UTF8.GetString((await DownloadAsync(selector)).Bytes);

    public ValueTask DisposeAsync() => tab.DisposeAsync();
}
