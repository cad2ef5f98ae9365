using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>A last pass that caught nothing often has no row. Taken as not made, it raises the estimate, so it gets a note.</summary>
internal static class ShortStudies
{
    public static void Note(RecordSource source, Columns columns, List<List<Row>> studies, OccasionReader passes)
    {
        // Nearly every large sheet leaves here: a tidy one has a row for each pass.
        bool isFiltered = source.Kept.RowCount < source.All.RowCount;
        bool isCounted = source.Description.CountRows || source.Description.Sum;
        if (!isFiltered && !isCounted && studies.TrueForAll(study => study.Count == studies[0].Count))
        {
            return;
        }

        double[] made = [.. studies.Select(study => Made(study.Select(passes.Find), passes))];
        bool mayShareVisits = isFiltered || columns.Places.Length < columns.By.Length;
        var visits = mayShareVisits ? Visits.Implied(source, columns, passes) : null;
        List<string> shorter = [];
        foreach (var (index, study) in studies.Index())
        {
            var visit = visits?.Of(study.Take(1)).FirstOrDefault();
            double ofVisit = visit is null ? 0 : Made(visit.Keys, passes);
            if (made[index] < ofVisit)
            {
                shorter.Add(columns.NameOf(study[0]));
                source.Remarks[study[0].Number] =
                    $"This study has rows for fewer passes ({made[index]}) than its site has ({ofVisit}). "
                    + $"If the others caught none, this estimate is wrong: use {Cure(columns, ofVisit)}.";
            }
        }

        double most = made.Max();
        if (shorter.Count > 0)
        {
            columns.Note($"fewer passes have rows for {Lists.Quoted(shorter)} than for others of the same site. "
                + $"They were taken as not made. If they were made and caught none, use {Cure(columns, most)}");
        }
        else if (passes.IsPass && (source.Description.CountRows || made.Min() < most))
        {
            string range = made.Min() < most ? $"{made.Min()} to {most}" : $"{most}";
            columns.Note($"took the last pass that has a row as the last that was made ({range}). "
                + "If a later one caught nothing, use --passes");
        }
    }

    private static double Made(IEnumerable<Occasion?> seen, OccasionReader passes)
    {
        if (passes.IsPass)
        {
            return seen.Max(pass => pass?.Order) ?? 0;
        }

        return seen.Distinct().Count();
    }

    private static string Cure(Columns columns, double passes)
    {
        string places = string.Join(',', columns.Places.Select(column => column.Name));
        return columns.Places.Length > 0 ? $"--visit {places} or --passes" : $"--passes {passes}";
    }
}
