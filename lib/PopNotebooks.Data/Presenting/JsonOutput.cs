using PopNotebooks.Data.Presenting;

namespace PopNotebooks.Data.Output;

/// <summary>Writes estimates as a JSON array, with an object on each line.</summary>
public static class JsonOutput
{
    /// <summary>An object for each estimate, or for each study's set of models. A value that is absent or unbounded is null.</summary>
    public static void WriteJson(this Analysis analysis, TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var presentation = Presentation.Of(analysis);
        output.Write('[');
        foreach (var (index, objects) in analysis.InRuns(run => JsonText.Rows(presentation.Nested(run))).Index())
        {
            output.Write(index == 0 ? "\n" : ",\n");
            output.Write(objects);
        }

        output.Write("\n]\n");
    }
}
