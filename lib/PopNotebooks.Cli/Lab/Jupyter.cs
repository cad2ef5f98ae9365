using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.Lab;

/// <summary>Starts the user's own Jupyter, on loopback and with a token whatever their settings say.</summary>
internal static class Jupyter
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);

    public static string Find() =>
        Programs.Find("jupyter-lab", "jupyter-notebook", "jupyter-nbclassic") ?? throw new UsageException("""
        Jupyter was not found on the PATH. Install it in one of these ways, then run popnb lab again:
            pip install jupyterlab              (wherever Python is installed)
            conda install jupyterlab            (Anaconda; then use the Anaconda Prompt)
            brew install jupyterlab             (macOS)
            sudo apt install jupyter-notebook   (Debian and Ubuntu)
        Without Jupyter, edit a notebook in any editor and use popnb run to see its page.
        """);

    public static async Task<int> ServeAsync(
        string program, string folder, string kernels, int? port, bool openBrowser, CancellationToken cancellation)
    {
        // In a private file, because other users of the machine can read a command line.
        using var settings = new TemporaryFolder();
        var secret = new Dictionary<string, string> { ["token"] = RandomNumberGenerator.GetHexString(48, lowercase: true) };
        Dictionary<string, object> forNotebook = new() { ["NotebookApp"] = secret };
        Dictionary<string, object> forServer = new() { ["ServerApp"] = secret, ["IdentityProvider"] = secret };
        Files.Write(Path.Combine(settings.Path, "jupyter_notebook_config.json"), Json.Write(forNotebook));
        Files.Write(Path.Combine(settings.Path, "jupyter_server_config.json"), Json.Write(forServer));

        port ??= FreePort();
        string[] arguments = [$"--ip={IPAddress.Loopback}", $"--port={port}", "--port-retries=0", $"--notebook-dir={folder}"];
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder };
        AddIf(start, !openBrowser, "--no-browser");
        AddIf(start, !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess, "--allow-root");
        PutFirst(start, "JUPYTER_PATH", kernels);
        PutFirst(start, "JUPYTER_CONFIG_PATH", settings.Path);
        start.Environment["JUPYTER_TOKEN"] = secret["token"];
        start.Environment["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1";

        using var server = Process.Start(start)!;
        Console.WriteLine($"Jupyter is starting at http://{IPAddress.Loopback}:{port}/?token={secret["token"]}");
        Terminal.Message("Save your notebooks, then press Ctrl+C here to stop it.");
        try
        {
            await server.WaitForExitAsync(cancellation);
            return server.ExitCode == 0 ? ExitStatus.Done : ExitStatus.Failed;
        }
        catch (OperationCanceledException)
        {
            Terminal.Message("Stopping Jupyter.");
            await StopAsync(server, port.Value, secret["token"]);
            return ExitStatus.Done;
        }
    }

    /// <summary>Jupyter is asked to end its own kernels, because its other children include the user's browser.</summary>
    private static async Task StopAsync(Process server, int port, string token)
    {
        using var patience = new CancellationTokenSource(TimeToStop);
        try
        {
            await AskToStopAsync(port, token, patience.Token);
            await server.WaitForExitAsync(patience.Token);
        }
        catch (OperationCanceledException)
        {
            server.Kill(entireProcessTree: false);
        }
    }

    private static async Task AskToStopAsync(int port, string token, CancellationToken cancellation)
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new("token", token);
        try
        {
            using var answer = await client.PostAsync($"http://{IPAddress.Loopback}:{port}/api/shutdown", null, cancellation);
        }
        catch (HttpRequestException)
        {
            // Ctrl+C reaches Jupyter too, which may already be on its way out.
        }
    }

    private static void AddIf(ProcessStartInfo start, bool condition, string argument)
    {
        if (condition)
        {
            start.ArgumentList.Add(argument);
        }
    }

    private static void PutFirst(ProcessStartInfo start, string variable, string folder)
    {
        string? others = Environment.GetEnvironmentVariable(variable);
        start.Environment[variable] = string.IsNullOrEmpty(others) ? folder : $"{folder}{Path.PathSeparator}{others}";
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
