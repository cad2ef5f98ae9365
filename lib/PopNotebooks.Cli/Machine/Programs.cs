using System.Runtime.InteropServices;
using PopNotebooks.Cli.Outcomes;

namespace PopNotebooks.Cli.Machine;

/// <summary>Finds other programs on this machine.</summary>
internal static class Programs
{
    /// <summary>The <c>dotnet</c> program of the runtime in use, which need not be on the PATH.</summary>
    public static string Dotnet => !IsSelfContained
        ? Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", Executable("dotnet")))
        : Find("dotnet") ?? throw new UsageException(
            "Jupyter, F# and PowerShell need the .NET 10 SDK, and dotnet was not found on the PATH.");

    /// <summary>The program, and any first argument, that start another popnb.</summary>
    public static string[] Self => IsSelfContained
        ? [Path.Combine(AppContext.BaseDirectory, Executable("popnb"))]
        : [Dotnet, typeof(Programs).Assembly.Location];

    private static bool IsSelfContained =>
        Files.AreSame(RuntimeEnvironment.GetRuntimeDirectory(), AppContext.BaseDirectory);

    public static string Executable(string name) => OperatingSystem.IsWindows() ? $"{name}.exe" : name;

    /// <summary>The first of these that is on the PATH.</summary>
    public static string? Find(params string[] names)
    {
        string path = Environment.GetEnvironmentVariable("PATH") ?? "";
        string[] folders = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        var candidates =
            from name in names
            from folder in folders
            select Path.Combine(folder.Trim('"'), Executable(name));
        return candidates.FirstOrDefault(File.Exists);
    }
}
