using System.Diagnostics;
using PopNotebooks.Cli.Machine;

namespace PopNotebooks.Benchmarks;

/// <summary>R, where it is installed.</summary>
internal static class RScript
{
    public static string? Program { get; } = Programs.Find("Rscript");

    /// <summary>The first R on the path that has a package.</summary>
    public static string? With(string package) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, Programs.Executable("Rscript")))
        .Where(File.Exists)
        .FirstOrDefault(r => Evaluate(r, $"cat(system.file(package = '{package}'))", folder: "") is { Length: > 0 });

    /// <summary>What the code prints; null if there is no R, or the code fails.</summary>
    public static string? Evaluate(string code, string folder = "") =>
        Program is null ? null : Evaluate(Program, code, folder);

    private static string? Evaluate(string program, string code, string folder)
    {
        using var r = Process.Start(
            new ProcessStartInfo(program, ["-e", code]) { RedirectStandardOutput = true, WorkingDirectory = folder })!;
        string said = r.StandardOutput.ReadToEnd();
        r.WaitForExit();
        return r.ExitCode == 0 ? said : null;
    }
}
