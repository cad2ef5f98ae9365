using System.Text.Json;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Interactive.Hosting;
using PopNotebooks.Pages.Content;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.KernelHost.Polyglot;

/// <summary>
/// JavaScript cells. They belong to the page, so each becomes an output that runs when the page is opened. Only when
/// another language asks for one of their values must they run now, in a browser of this machine.
/// </summary>
internal sealed class PageScriptKernel() : Kernel(Languages.JavaScript),
    IKernelCommandHandler<SubmitCode>, IKernelCommandHandler<SendValue>, IKernelCommandHandler<RequestValue>
{
    private const string Html = "text/html";
    private const string Json = "application/json";

    private const string ReadValue = """
        async name => {
          await window.popnbScripts;
          return name in window ? JSON.stringify(window[name]) ?? null : null;
        }
        """;

    private readonly List<string> pageSoFar = [];
    private int outputs;

    /// <summary>Keeps what any cell has put on the page, since a script may read it.</summary>
    public void Remember(KernelEvent happened)
    {
        var shown = (happened as DisplayEvent)?.FormattedValues ?? [];
        pageSoFar.AddRange(shown.Where(value => value.MimeType == Html).Select(value => value.Value));
    }

    public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
    {
        DisplayKernel.Show(context, Html, PageScripts.Cell(++outputs, command.Code));
        return Task.CompletedTask;
    }

    public Task HandleAsync(SendValue command, KernelInvocationContext context)
    {
        var sent = command.FormattedValue;
        string json = sent.MimeType == Json ? sent.Value : JsonSerializer.Serialize(sent.Value);
        DisplayKernel.Show(context, Html, PageScripts.SharedValue(++outputs, command.Name, json));
        return Task.CompletedTask;
    }

    public async Task HandleAsync(RequestValue command, KernelInvocationContext context)
    {
        string program = LocalBrowser.Find() ?? throw new UsageException(
            $"To take '{command.Name}' from JavaScript its cells must run now, which needs Chromium, Chrome or Edge.");

        await using var browser = await LocalBrowser.LaunchAsync(program);
        var page = await browser.NewPageAsync();
        await page.SetOfflineModeAsync(true);
        string earlierOutputs = string.Concat(pageSoFar.Select(Assets.RemoveFrom));
        await page.SetContentAsync($"<!DOCTYPE html><body>{Assets.Inline}{earlierOutputs}");
        string json = await page.EvaluateFunctionAsync<string?>(ReadValue, command.Name) ?? throw new UsageException(
            $"The JavaScript cells set no '{command.Name}'. Assign it without var, let or const.");
        context.Publish(new ValueProduced(null, command.Name, new FormattedValue(Json, json), command));
    }
}
