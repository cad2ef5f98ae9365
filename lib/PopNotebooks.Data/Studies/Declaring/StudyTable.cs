using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies;

/// <summary>
/// A further table that a study may have, such as its occasions or traps. A method that lists its <see cref="Option"/>
/// gets the flag, the form's field, the generated code and the copy in a working folder.
/// </summary>
/// <param name="Option">The option that says where it is.</param>
internal sealed record StudyTable(StudyOption Option)
{
    public const string ValueName = "FILE|SHEET";

    public StudyTable(string name, string description)
        : this(StudyOption.Setting(name, ValueName, description, takes: OptionValue.Table))
    {
    }

    /// <summary>Column names that tell its header from a title, and its sheet from others in a workbook.</summary>
    public string[] ExpectedColumns { get; init; } = [];

    /// <summary>The table, or null if none was named. The notes of its reading go with the study's.</summary>
    public FieldSheet? Read(Columns study, AnalysisOptions options)
    {
        if (Option.In(options) is not [var place])
        {
            return null;
        }

        var table = OtherTables.Read(study.Sheet, place, ExpectedColumns);
        study.Notes.AddRange(table.Notes);
        return table;
    }
}
