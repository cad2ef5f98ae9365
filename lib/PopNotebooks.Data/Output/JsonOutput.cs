using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Output;

/// <summary>Writes estimates as a JSON array, with an object on each line.</summary>
public static class JsonOutput
{
    private static readonly JsonWriterOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>An object for each estimate, or for each study's set of models. A value that is absent or unbounded is null.</summary>
    public static void WriteJson(this Analysis analysis, TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        ArgumentNullException.ThrowIfNull(output);
        var fields = analysis.Definition.FieldsForScripts;
        string Objects(Study study) => analysis.Definition.FitsModels
            ? ObjectOf(study, json => new ModelJson(json).Write(study))
            : string.Join(",\n", study.Lines.Select(line => ObjectOf(study, json => WriteLine(json, line, fields))));

        output.Write('[');
        foreach (var (index, objects) in analysis.Each(Objects).Index())
        {
            output.Write(index == 0 ? "\n" : ",\n");
            output.Write(objects);
        }

        output.Write("\n]\n");
    }

    private static string ObjectOf(Study study, Action<Utf8JsonWriter> writeRest)
    {
        var bytes = new ArrayBufferWriter<byte>(1024);
        using (var json = new Utf8JsonWriter(bytes, Readable))
        {
            json.WriteStartObject();
            WriteGroup(json, study);
            writeRest(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static void WriteLine(Utf8JsonWriter json, ReportLine line, Field[] fields)
    {
        foreach (var field in fields)
        {
            WriteValue(json, field.Name, field.Value(line));
        }

        foreach (var table in line.Report?.Tables.Where(table => table.Audience == Audience.Script) ?? [])
        {
            WriteTable(json, table);
        }

        WriteNotes(json, line.Notes);
    }

    private static void WriteGroup(Utf8JsonWriter json, Study study)
    {
        json.WriteStartObject("group");
        foreach (var (column, label) in study.By.Zip(study.Labels))
        {
            json.WriteString(column, label);
        }

        json.WriteEndObject();
    }

    private static void WriteTable(Utf8JsonWriter json, ReportTable table)
    {
        json.WriteStartArray(table.Title);
        for (int row = 0; row < table.RowCount; row++)
        {
            json.WriteStartObject();
            foreach (var column in table.Columns)
            {
                WriteValue(json, column.Name, column.IsNumeric ? column.Cells[row].Number : column.Cells[row].Text);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    internal static void WriteNotes(Utf8JsonWriter json, IEnumerable<string> notes)
    {
        json.WriteStartArray("notes");
        foreach (string note in notes)
        {
            json.WriteStringValue(note);
        }

        json.WriteEndArray();
    }

    internal static void WriteValue(Utf8JsonWriter json, string name, object? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteString(name, value as string);
        }
    }
}
