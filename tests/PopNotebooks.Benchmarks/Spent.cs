using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PopNotebooks.Benchmarks;

/// <summary>The processor time of a whole program, on all its threads. Others disturb it less than the clock.</summary>
internal sealed record Spent(double Seconds, string Output)
{
    public static Spent By(string folder, string program, params string[] arguments)
    {
        double before = OperatingSystem.IsWindows() ? 0 : OfEndedChildren();
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {errors.Result}");
        }

        double after = OperatingSystem.IsWindows() ? process.TotalProcessorTime.TotalSeconds : OfEndedChildren();
        return new(after - before, output);
    }

    /// <summary>Unix keeps no times of a process that has ended, but adds them to those of its parent.</summary>
    private static double OfEndedChildren()
    {
        const int Children = -1;
        long[] usage = new long[18];
        _ = getrusage(Children, usage);
        double Time(int at) => usage[at] + ((int)usage[at + 1] / 1e6);
        return Time(0) + Time(2);
    }

    [DllImport("libc")]
    private static extern int getrusage(int who, [Out] long[] usage);
}
