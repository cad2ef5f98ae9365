using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PopNotebooks.Data.Output;

/// <summary>Writes each row of a table as a JSON object. A number that is absent or unbounded is null.</summary>
internal static class JsonText
{
    private static readonly JsonWriterOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    /// <summary>The objects, each on a line of its own, with commas between.</summary>
    public static string Rows(ReportTable table)
    {
        var bytes = new ArrayBufferWriter<byte>(1024 * (table.RowCount + 1));
        using var json = new Utf8JsonWriter(bytes, Readable);
        var fields = FieldsOf(table);
        for (int row = 0; row < table.RowCount; row++)
        {
            bytes.Write(row == 0 ? [] : ",\n"u8);
            WriteRow(json, fields, row);
            json.Flush();
            json.Reset();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static JsonField[] FieldsOf(ReportTable table) =>
        [.. table.Columns.Select(column => new JsonField(column.Name, column.Values))];

    private static void WriteRow(Utf8JsonWriter json, JsonField[] fields, int row)
    {
        json.WriteStartObject();
        foreach (var field in fields)
        {
            Write(json, field.Name, field.Values[row]);
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string name, object? value)
    {
        switch (value)
        {
            case double number when double.IsFinite(number):
                json.WriteNumber(name, number);
                break;
            case null or double or string:
                json.WriteString(name, value as string);
                break;
            case bool isSo:
                json.WriteBoolean(name, isSo);
                break;
            case ReportTable table:
                WriteTable(json, name, table);
                break;
            case IEnumerable<KeyValuePair<string, string>> labels:
                WriteLabels(json, name, labels);
                break;
            case IEnumerable<string> texts:
                WriteTexts(json, name, texts);
                break;
            case IEnumerable<ReportTable> tables:
                tables.ToList().ForEach(table => WriteTable(json, table.Title, table));
                break;
            default:
                throw new ArgumentException($"{name} holds a {value.GetType().Name}, which JSON has no form for.");
        }
    }

    private static void WriteTable(Utf8JsonWriter json, string name, ReportTable table)
    {
        json.WriteStartArray(name);
        var fields = FieldsOf(table);
        for (int row = 0; row < table.RowCount; row++)
        {
            WriteRow(json, fields, row);
        }

        json.WriteEndArray();
    }

    private static void WriteLabels(Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, string>> labels)
    {
        json.WriteStartObject(name);
        foreach (var (key, label) in labels)
        {
            json.WriteString(key, label);
        }

        json.WriteEndObject();
    }

    private static void WriteTexts(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private sealed record JsonField(string Name, IReadOnlyList<object?> Values);
}
