using System.Diagnostics;
using System.Xml.Linq;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;

namespace PopNotebooks.Cli.Lab;

/// <summary>Installs the pinned Jupyter kernel in popnb's own folder, apart from the user's global tools.</summary>
internal static class KernelInstaller
{
    public const string Package = "Microsoft.dotnet-interactive";
    public const string Version = "1.0.712001";

    private static string Home => Environment.GetEnvironmentVariable("POPNB_HOME") is { Length: > 0 } chosen
        ? Path.GetFullPath(chosen)
        : Path.Combine(ApplicationData, "popnb");

    private static string ApplicationData => Environment.GetFolderPath(
        Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create);

    /// <summary>Returns the kernel's program. Only the first call needs a package source.</summary>
    public static async Task<string> EnsureAsync(string? packageFolder, CancellationToken cancellation)
    {
        string folder = Path.Combine(Home, $"kernel-{Version}");
        string program = Path.Combine(folder, Programs.Executable("dotnet-interactive"));
        if (File.Exists(program))
        {
            return program;
        }

        Terminal.Message($"Installing the notebook kernel ({Package} {Version}). This is needed only once.");
        using var scratch = new TemporaryFolder();
        List<string> arguments = ["tool", "install", Package, "--version", Version, "--tool-path", folder];
        if (packageFolder is not null)
        {
            string only = Path.Combine(scratch.Path, "nuget.config");
            WithOnlySource(Path.GetFullPath(packageFolder)).Save(only);
            arguments.AddRange(["--configfile", only]);
        }

        var start = new ProcessStartInfo(Programs.Dotnet, arguments)
        {
            WorkingDirectory = scratch.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var install = Process.Start(start)!;
        var output = install.StandardOutput.ReadToEndAsync(cancellation);
        var errors = install.StandardError.ReadToEndAsync(cancellation);
        await Task.WhenAll(output, errors);
        await install.WaitForExitAsync(cancellation);
        if (File.Exists(program))
        {
            return program;
        }

        string said = await errors + await output;
        string firstLine = said.Trim().Split('\n')[0].Trim();
        throw new UsageException(
            $"The kernel could not be installed: {firstLine}\n"
            + "That needs the .NET SDK, "
            + "and either the network or a folder that holds the kernel's package (--kernel-source).");
    }

    /// <summary>A NuGet configuration that looks in this folder and nowhere else.</summary>
    private static XElement WithOnlySource(string folder)
    {
        var source = new XElement("add", new XAttribute("key", "folder"), new XAttribute("value", folder));
        return new XElement("configuration", new XElement("packageSources", new XElement("clear"), source));
    }
}
