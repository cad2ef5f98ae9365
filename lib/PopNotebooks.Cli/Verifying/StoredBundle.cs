using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PopNotebooks.Cli.Bundles;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Cli.Verifying;

/// <summary>A bundle from someone else: every name and size in it is checked before anything is unpacked.</summary>
internal sealed class StoredBundle : IDisposable
{
    private const int MostMegabytes = 2000;

    private readonly string path;
    private readonly BundleFiles stored;
    private readonly Dictionary<string, BundleFile> files;

    public StoredBundle(string path)
    {
        this.path = path;
        stored = Guarded(() => new BundleFiles(path));
        files = stored.BelowManifest();
        try
        {
            Manifest = Guarded(ReadManifest);
        }
        catch
        {
            stored.Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; }

    /// <summary>The files under <c>source</c>, which are all that a rerun needs.</summary>
    public IEnumerable<string> Sources =>
        files.Keys.Where(name => name.StartsWith(Manifest.SourceFolder, StringComparison.Ordinal));

    public byte[] Bytes(string name) => Guarded(() =>
    {
        var entry = files.GetValueOrDefault(name) ?? throw Fault($"it lacks {name}");
        using var stream = entry.Open();
        byte[] bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    });

    public string Text(string name) => Encoding.UTF8.GetString(Bytes(name)).TrimStart('\ufeff');

    public NotebookFile Executed() => Guarded(() =>
    {
        string text = Text(Manifest.Executed);
        var notebook = NotebookFile.Parse(text, $"{path}: {Manifest.Executed}");
        var storedCells = JsonNode.Parse(text)!["cells"]!.AsArray();
        static NotebookCell WithOutputs(NotebookCell cell, JsonNode? json) =>
            cell with { Outputs = [.. json!["outputs"]?.AsArray().OfType<JsonObject>() ?? []] };
        return notebook with { Cells = [.. notebook.Cells.Zip(storedCells, WithOutputs)] };
    });

    /// <summary>Writes plain files only, so no entry can become a link. Returns the notebook's path.</summary>
    public string Unpack(string folder)
    {
        foreach (string name in Sources)
        {
            string target = Path.GetFullPath(Path.Combine(folder, name));
            if (!Files.IsInside(target, folder))
            {
                throw Fault($"'{name}' leads outside it");
            }

            Files.Write(target, Bytes(name), overwrite: false);
        }

        return Path.GetFullPath(Path.Combine(folder, Manifest.Notebook));
    }

    public T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Fault($"it is damaged ({error.Message.TrimEnd('.')})");
        }
    }

    public void Dispose() => stored.Dispose();

    private Manifest ReadManifest()
    {
        double bytes = stored.All.Sum(entry => (double)entry.Length);
        if (stored.All.Count > BundleFiles.MostFiles || bytes > MostMegabytes * 1e6)
        {
            throw Fault($"it unpacks to more than the limit of {BundleFiles.MostFiles} files or {MostMegabytes} MB");
        }

        if (stored.All.Find(entry => CouldLeadOutside(entry.Name)) is { } unsafeEntry)
        {
            throw Fault($"'{unsafeEntry.Name}' could lead outside it. Nothing was unpacked");
        }

        var json = JsonNode.Parse(Text(Manifest.FileName));
        if (json?["format"]?.GetValue<int>() is > Manifest.CurrentFormat and var format)
        {
            throw new UsageException(
                $"{path} is a bundle of format {format}, from a later popnb. Update popnb to verify it.");
        }

        var manifest = json.Deserialize<Manifest>(Json.Options) ?? throw Fault("its manifest is empty");
        if (manifest.Inputs.Contains(null) || manifest.Tables.Contains(null))
        {
            throw Fault("its manifest has an empty entry");
        }

        if (!Sources.Contains(manifest.Notebook))
        {
            throw Fault($"it lacks its notebook, {manifest.Notebook}");
        }

        return manifest;
    }

    private static bool IsDamage(Exception error) => error
        is InvalidDataException or EndOfStreamException or JsonException
        or InvalidOperationException or FormatException;

    /// <summary>Windows also takes a backslash or a drive's colon as a way out, and trims dots and spaces from a name.</summary>
    private static bool CouldLeadOutside(string name) =>
        name.AsSpan().ContainsAny('\\', ':', '\0')
        || name.TrimEnd('/').Split('/').Any(part => part.Trim('.', ' ').Length == 0);

    private UsageException Fault(string problem) => new($"{path} cannot be used as a bundle: {problem}.");
}
