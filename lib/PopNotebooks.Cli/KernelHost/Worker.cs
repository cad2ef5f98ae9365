using System.Text;
using System.Text.Json;
using System.Threading.Channels;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Interactive.Hosting;

namespace PopNotebooks.Cli.KernelHost;

/// <summary>
/// The process that hosts the kernel. A runaway cell cannot be stopped from inside, and the working folder belongs
/// to the whole process, so popnb starts copies of itself to do this and sends them cells as lines of JSON.
/// </summary>
internal static class Worker
{
    public const string Argument = "--kernel-worker";

    /// <summary>Tells a report from anything that a cell's own child process prints.</summary>
    public const string ReportPrefix = "popnb-report:";

    /// <summary>Stands for the megabytes of plotly.js that start every notebook. The parent has its own copy.</summary>
    public const string AssetsToken = "popnb-assets";

    public static async Task<int> ServeAsync()
    {
        var requests = Channel.CreateUnbounded<CellRequest>();
        using var replies = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
        new Thread(() => Listen(requests.Writer)) { IsBackground = true }.Start();
        Console.SetIn(TextReader.Null);

        KernelSession? session = null;
        await foreach (var request in requests.Reader.ReadAllAsync())
        {
            if (request.Start is not null)
            {
                session?.Dispose();
                session = null;

                // A compiler keeps its references in native memory, which the collector does not count and only finalizers free.
                GC.Collect();
                GC.WaitForPendingFinalizers();
                session = await KernelSession.StartAsync(request.Start);
            }

            var report = await session!.RunAsync(request);
            string json = JsonSerializer.Serialize(report.Swap(Assets.Output, AssetsToken));
            await replies.WriteAsync($"\n{ReportPrefix}{json}\n");
            await replies.FlushAsync();
        }

        return ExitStatus.Done;
    }

    /// <summary>The input closes when the parent ends, however it ends, and no worker may outlive it.</summary>
    private static void Listen(ChannelWriter<CellRequest> requests)
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        while (input.ReadLine() is { } line)
        {
            requests.TryWrite(JsonSerializer.Deserialize<CellRequest>(line)!);
        }

        Environment.Exit(ExitStatus.Done);
    }
}
