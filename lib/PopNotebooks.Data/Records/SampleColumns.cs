using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Knows the other names that tables of marked and recaptured animals give their columns.</summary>
internal static class SampleColumns
{
    /// <summary>The letters of Ricker, of FSA and of Seber. M and m differ only in case, so the case must match.</summary>
    private static readonly (string Marked, string Caught, string Recaptured)[] Notations =
        [("M", "C", "R"), ("M", "n", "m"), ("n1", "n2", "m2")];

    private static readonly (string Role, string[] Names)[] OtherNames =
    [
        ("at_large", ["marksatlarge", "markedatlarge", "tagsatlarge", "taggedatlarge"]),
        ("new_marks", ["newlymarked", "newlytagged", "newtags", "newmarked"]),
    ];

    public static void TakeOtherNames(Columns columns)
    {
        foreach (var (role, names) in OtherNames.Where(other => !columns.Has(other.Role)))
        {
            bool HasOtherName(SheetColumn column) => names.Contains(ColumnNames.KeyWithoutUnit(column.Name));
            if (columns.Spare.FirstOrDefault(HasOtherName) is { } found)
            {
                columns.Rename(role, found);
            }
        }

        if (!columns.Has("caught") && !columns.Has("recaptured"))
        {
            TakeLetters(columns);
        }
    }

    /// <summary>Whether the sheet has none of these counts, and so may hold histories.</summary>
    public static bool AreAbsent(Columns columns) => columns.Has("ch") || !HasAnyCount(columns);

    private static bool HasAnyCount(Columns columns) =>
        columns.Has("caught") || columns.Has("recaptured") || columns.Has("marked");

    private static void TakeLetters(Columns columns)
    {
        SheetColumn? Called(string letter) =>
            columns.Spare.FirstOrDefault(column => ColumnNames.WithoutUnit(column.Name) == letter);
        foreach (var notation in Notations)
        {
            if (Called(notation.Caught) is not { } caught || Called(notation.Recaptured) is not { } recaptured)
            {
                continue;
            }

            columns.Rename("caught", caught);
            columns.Rename("recaptured", recaptured);
            string took = $"took '{caught.Name}' as the animals caught, "
                + $"and '{recaptured.Name}' as the marked ones among them";
            if (Called(notation.Marked) is { } marked && !columns.Has("marked") && !columns.Has("at_large"))
            {
                columns.Rename("marked", marked);
                columns.Rename("at_large", marked);
                took += $", of '{marked.Name}' marked and at large";
            }

            columns.Note(took);
            return;
        }
    }
}
