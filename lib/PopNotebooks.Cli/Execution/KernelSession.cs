using System.Globalization;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Microsoft.DotNet.Interactive.PackageManagement;
using PopNotebooks.Cli.Notebooks;
using PopNotebooks.Interactive;

namespace PopNotebooks.Cli.Execution;

/// <summary>One fresh .NET Interactive kernel, hosted in this process for one notebook.</summary>
internal sealed class KernelSession : IDisposable
{
    private readonly CompositeKernel kernel;
    private readonly CellLines lines;

    private KernelSession()
    {
        var csharp = new CSharpKernel().UseKernelHelpers().UseWho().UseValueSharing().UseNugetDirective((target, packages) =>
        {
            target.AddAssemblyReferences(packages.SelectMany(package => package.AssemblyPaths));

            // Jupyter would run the package's extension.dib, which does the same.
            if (packages.Any(package => package.PackageName.Equals("PopNotebooks.Interactive", StringComparison.OrdinalIgnoreCase)))
            {
                Notebook.Start();
            }

            return Task.CompletedTask;
        });
        lines = new CellLines(csharp);
        kernel = new CompositeKernel { { csharp, ["c#", "C#"] }, new HtmlKernel() }.UseImportMagicCommand();
        kernel.DefaultKernelName = NotebookCell.CSharp;
    }

    public static async Task<KernelSession> StartAsync(string folder)
    {
        // These belong to the process, and the last notebook may have changed them.
        Environment.CurrentDirectory = folder;
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        Formatter.ResetToDefault();
        Notebook.NeedsAssets = true;

        // The compiler's slow first start should not count against the first cell's time.
        var session = new KernelSession();
        await session.kernel.SendAsync(new SubmitCode("using System;"));
        return session;
    }

    public async Task<CellReport> RunAsync(CellRequest request)
    {
        using var recorder = new CellRecorder();
        using var subscription = kernel.KernelEvents.Subscribe(recorder.Record);
        using var library = new LibraryRedirect();
        string code = library.Apply(request.Language == NotebookCell.CSharp ? lines.Prepare(request.Number, request.Code) : request.Code);
        try
        {
            var result = await Task.Run(() => kernel.SendAsync(new SubmitCode(code, request.Language))).WaitAsync(TimeSpan.FromSeconds(request.TimeoutSeconds));
            return recorder.Finish(result.Events.OfType<CommandFailed>().FirstOrDefault() is { } failed ? lines.Explain(failed, result.Events) : null);
        }
        catch (TimeoutException)
        {
            string message = FormattableString.Invariant($"The cell ran past the limit of {request.TimeoutSeconds} seconds (--timeout).");
            return recorder.Finish(new CellFailure("Timeout", CellLines.Running, message, EndsWorker: true));
        }
    }

    public void Dispose() => kernel.Dispose();
}
