using PopNotebooks.Cli.Outcomes;
using PuppeteerSharp;

namespace PopNotebooks.Cli.Machine;

/// <summary>A Chromium, Chrome or Edge that is already on the machine. None is ever downloaded.</summary>
internal static class LocalBrowser
{
    /// <summary>Names the browser's program, or is <c>none</c> to use no browser.</summary>
    public const string Setting = "POPNB_BROWSER";

    private static readonly string[] UsualNames =
        ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge", "msedge"];

    public static string? Find() => Environment.GetEnvironmentVariable(Setting) switch
    {
        "none" => null,
        { Length: > 0 } named => Named(named),
        _ => Programs.Find(UsualNames) ?? UsualPlaces().FirstOrDefault(File.Exists),
    };

    public static Task<IBrowser> LaunchAsync(string program) => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = program,
        Headless = true,
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",

            // Chromium will not start as root with its sandbox on; everyone else keeps that protection.
            .. OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });

    private static string Named(string program)
    {
        string? found = File.Exists(program) ? program : Programs.Find(program);
        return found ?? throw new UsageException($"{Setting} is '{program}', but there is no such program.");
    }

    private static IEnumerable<string> UsualPlaces()
    {
        if (!OperatingSystem.IsWindows())
        {
            string[] mac = ["Google Chrome", "Microsoft Edge", "Chromium"];
            return mac.Select(name => $"/Applications/{name}.app/Contents/MacOS/{name}");
        }

        Environment.SpecialFolder[] roots =
        [
            Environment.SpecialFolder.ProgramFiles,
            Environment.SpecialFolder.ProgramFilesX86,
            Environment.SpecialFolder.LocalApplicationData,
        ];
        string[] programs =
        [
            @"Google\Chrome\Application\chrome.exe",
            @"Microsoft\Edge\Application\msedge.exe",
            @"Chromium\Application\chrome.exe",
        ];
        return
            from program in programs
            from root in roots
            select Path.Combine(Environment.GetFolderPath(root), program);
    }
}
