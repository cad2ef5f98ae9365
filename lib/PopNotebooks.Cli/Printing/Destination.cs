using System.Text;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Data.Hosting;

namespace PopNotebooks.Cli.Printing;

/// <summary>Where results go, and in which format: standard output, or the file of <c>--out</c>.</summary>
internal sealed record Destination(string Format, string? File)
{
    private static readonly Dictionary<string, string> FormatOfExtension = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = "csv",
        [".xlsx"] = "xlsx",
        [".json"] = "json",
        [".txt"] = "table",
    };

    public static Destination Choose(string? format, string? file, string input, string flag = "--out")
    {
        string? asked = format is null
            ? null
            : Choices.Choose("format", format, ["table", "csv", "json", "xlsx"], name => name);
        if (file is null)
        {
            return asked == "xlsx"
                ? throw new UsageException("A workbook needs a file. Name one with --out, such as --out estimates.xlsx")
                : new(asked ?? "table", null);
        }

        if (Directory.Exists(file) || Path.GetFileName(file).Trim().Length == 0)
        {
            throw new UsageException($"{flag} needs the name of a file, not '{file}'.");
        }

        if (input != "-" && Files.AreSame(file, input))
        {
            throw new UsageException($"{flag} {file} is the sheet itself, which is never written to. Name another file.");
        }

        string? implied = FormatOfExtension.GetValueOrDefault(Path.GetExtension(file));
        if (asked is not null && implied is not (null or "table") && asked != implied)
        {
            throw new UsageException(
                $"--format {asked} does not suit the name {file}. Leave out --format, or rename the file.");
        }

        string chosen = asked
            ?? implied
            ?? throw new UsageException($"{flag} {file} must end in .csv, .xlsx, .json or .txt.");
        return new(chosen, file);
    }

    /// <summary>A file is replaced whole or not at all.</summary>
    public void Write(Action<Stream> write)
    {
        if (File is null)
        {
            write(Console.OpenStandardOutput());
            return;
        }

        Files.Write(File, write);
        Terminal.Message($"Wrote {File}");
    }

    /// <summary>Excel reads a CSV file as UTF-8 only if it starts with a byte order mark.</summary>
    public void WriteText(Action<TextWriter> write) => Write(output =>
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: File is not null && Format == "csv");
        using var text = new StreamWriter(output, encoding, bufferSize: 1 << 16, leaveOpen: true);
        write(text);
    });
}
