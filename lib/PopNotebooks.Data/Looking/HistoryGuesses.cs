using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Data.Studies;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Looking;

/// <summary>Guesses for capture histories, in one column or spread over a column for each occasion.</summary>
internal sealed class HistoryGuesses
{
    private readonly SheetProfile sheet;
    private readonly ColumnProfile? whole;
    private readonly List<ColumnProfile> spread;

    private HistoryGuesses(SheetProfile sheet)
    {
        this.sheet = sheet;
        whole = sheet.Called("ch") ?? sheet.First(HoldsHistories);
        spread = whole is null ? SpreadColumns() : [];
    }

    private static Method Closed => Method.Named("closed");

    private int Occasions => whole?.Labels.Max(label => (int?)label.Count(sign => sign != ' ')) ?? spread.Count;

    public static IEnumerable<Guess> For(SheetProfile sheet) => new HistoryGuesses(sheet).All();

    private static bool HoldsHistories(ColumnProfile column)
    {
        // One dot makes a decimal number.
        static bool IsHistory(string text) =>
            text.Length >= 3 && !text.AsSpan().ContainsAnyExcept('0', '1', '.') && text.AsSpan().Count('.') != 1;
        return ColumnMeanings.IsHistory(column.Name) || (column.Distinct > 2 && column.Mostly(IsHistory));
    }

    private static bool Succeeds(Func<bool> attempt)
    {
        try
        {
            return attempt();
        }
        catch (FieldSheetException)
        {
            return false;
        }
    }

    private IEnumerable<Guess> All()
    {
        var ofColumns = whole is null && SpreadStates() is { } spreadStates ? AmongStates(spreadStates) : null;
        if (ofColumns is not null)
        {
            yield return ofColumns;
        }

        if (Occasions < 2)
        {
            yield break;
        }

        foreach (var asCaptures in EachWayOfCounting(Reading()))
        {
            var fuller = AsFates(asCaptures) ?? (whole is null ? null : AmongStates(asCaptures));
            if (fuller is not null)
            {
                yield return fuller;
            }

            bool hasMore = (fuller ?? ofColumns) is not null;
            var reading = hasMore && asCaptures.Strength == Strength.Plain ? asCaptures.Weaker() : asCaptures;
            bool seemsOpen = Occasions > 2 * MarkMethods.OccasionsOfClosure || Succeeds(() => FailsClosure(reading));
            bool isReadable = Succeeds(() => AreReadable(reading));

            // The other methods are tried on the sheet later, and a model is not.
            var guesses = MarkMethods.For(reading, Occasions, seemsOpen);
            foreach (var guess in guesses.Where(guess => isReadable || guess.Method != MarkMethods.Survival))
            {
                yield return guess;
            }
        }
    }

    /// <summary>Null unless the histories are refused as captures for being MARK's pairs of known fates.</summary>
    private Guess? AsFates(Guess reading)
    {
        try
        {
            _ = AreReadable(reading);
            return null;
        }
        catch (FieldSheetException refusal)
        {
            const string Why = "Each row has MARK's pairs for known fates: 10 lived, 11 died, 00 was not followed.";
            return refusal.SuitedMethod is { } method ? reading with { Why = Why, Method = method } : null;
        }
    }

    /// <summary>
    /// Null unless animals go on from two states or more. A code that only ends histories is a death.
    /// </summary>
    private Guess? AmongStates(Guess reading)
    {
        static IEnumerable<char> StatesLeft(HistoryRow row) =>
            row.History.Where(sign => sign is not ('0' or '.')).SkipLast(1);
        var guess = reading.Adding("Animals move among its sites or states.") with { Method = MarkMethods.Multistate };
        bool HasStates() => Read(guess, HistoryContent.States).SelectMany(StatesLeft).Distinct().Count() > 1;
        return Succeeds(HasStates) ? guess : null;
    }

    /// <summary>
    /// Null unless a series of columns holds names of states, or is called so. Other numbers are catches.
    /// </summary>
    private Guess? SpreadStates()
    {
        var series = ColumnsOfStates();
        bool IsName(string label) =>
            !char.IsDigit(label[0]) && HistoryCells.PlainSign(label) is null && YesOrNo.Of(label) is null;

        // A few words among numbers are slips.
        string[] labels = [.. series.SelectMany(column => column.Labels).Distinct().Except(["0"])];
        bool hasNames = 2 * labels.Count(IsName) > labels.Length;
        bool hasMisses = series.Exists(column => column.Filled < sheet.Rows.Count || column.Labels.Contains("0"));
        if (!hasMisses || !(hasNames || series.Exists(column => ColumnMeanings.IsState(column.Name))))
        {
            return null;
        }

        var frequency = sheet.Called("freq") ?? sheet.Columns.Except(series).FirstOrDefault(MayBeFrequency);
        return new Guess("Each row is a history, with a column for each occasion.", Closed.Name, Strength.Plain)
            .With("by", sheet.Dividing(sheet.Species))
            .Naming("freq", frequency);
    }

    private List<ColumnProfile> ColumnsOfStates()
    {
        try
        {
            var found = StateCells.FindColumns(new Columns(sheet.Sheet, Closed.Describe(new()), [])) ?? [];
            return [.. sheet.Columns.Where(column => found.Contains(column.Column))];
        }
        catch (FieldSheetException)
        {
            return [];
        }
    }

    private Guess Reading()
    {
        var frequency = sheet.Called("freq") ?? sheet.First(MayBeFrequency);
        bool hasCounts = frequency is not null || sheet.Sheet.Mark is not null;
        string why = hasCounts
            ? "Each row is a capture history, with its count."
            : "Each row is an animal's capture history.";
        bool isPlain = whole is not null || spread.Count > 2 || sheet.SeemHistories(spread);
        return new Guess(why, Closed.Name, isPlain ? Strength.Plain : Strength.Possible)
            .With("by", sheet.Dividing(sheet.Species))
            .Naming("ch", whole)
            .With("ch", Succeeds(AreFoundUnnamed) ? [] : spread)
            .Naming("freq", frequency);
    }

    /// <summary>Where several numbers follow a history, they may be the counts of groups, or a count and covariates.</summary>
    private Guess[] EachWayOfCounting(Guess reading)
    {
        if (Succeeds(() => GroupCounts.Stack(sheet.Sheet, Closed.Describe(new()), []).Sheet is not null))
        {
            return [reading];
        }

        var numbers = sheet.Columns.Where(column => ColumnNames.IsNumberedFrequency(column.Name)).ToList();
        var counts = numbers.TakeWhile(column => column.Labels.All(NumberReader.IsPlainInteger));
        var asGroups = reading with { Why = "Each row is a capture history, with a count for each group." };
        var asCovariates = reading with { Why = "Each row is a capture history, with one count and then covariates." };
        return [asGroups.With("freq", counts).With("by", "group"), asCovariates.With("freq", numbers.Take(1))];
    }

    /// <summary>A column called "number" may number the animals, or add up their captures, and not count them.</summary>
    private bool MayBeFrequency(ColumnProfile column)
    {
        bool isOfHistory = column == whole || spread.Contains(column);
        if (!column.IsCount || isOfHistory || ColumnNames.IsNumberedFrequency(column.Name))
        {
            return false;
        }

        int Captures(Row row) => spread.Count(occasion => HistoryCells.PlainSign(occasion.Text(row)) == '1');
        bool isSerial = column.Distinct == sheet.Rows.Count && sheet.Rows.Count > 15;
        bool isRowSum = spread.Count > 0 && sheet.Rows.TrueForAll(row => column.Number(row) == Captures(row));
        return !isSerial && !isRowSum;
    }

    /// <summary>The longest series of like names, or else every column of nothing but signs.</summary>
    private List<ColumnProfile> SpreadColumns()
    {
        var signs = sheet.Columns.Where(MayBeOccasion).ToList();
        bool IsNamedSo(string stem) =>
            signs.Exists(each => each.Stem == stem && OccasionColumns.IsNamedSo(each.Column));
        var stems = signs.Select(column => column.Stem).OfType<string>();
        var series = stems.GroupBy(stem => stem).Where(namesakes => namesakes.Count() > 1);
        if (series.MaxBy(namesakes => (namesakes.Count(), IsNamedSo(namesakes.Key))) is { } longest)
        {
            return [.. sheet.Columns.Where(column => column.Stem == longest.Key)];
        }

        static bool IsOnlySigns(ColumnProfile column) => column.Labels.All(label => label is "0" or "1" or "x" or "X");
        return signs.FindAll(column => !ColumnMeanings.DescribesAnimal(column.Name) && IsOnlySigns(column));
    }

    private bool MayBeOccasion(ColumnProfile column) =>
        !ColumnNames.IsLabel(column.Name) && OccasionColumns.IsMostlySigns(sheet.Sheet, column.Column);

    private bool AreFoundUnnamed()
    {
        var found = OccasionColumns.Find(new Columns(sheet.Sheet, Closed.Describe(new()), []));
        return spread.Select(column => column.Column).ToHashSet().SetEquals(found ?? []);
    }

    private bool AreReadable(Guess reading) => Read(reading, HistoryContent.Captures).Length > 0;

    private HistoryRow[] Read(Guess reading, HistoryContent content)
    {
        var request = AnalysisRequest.From(reading.Method, reading.Settings);
        var tidy = TidyRecords.Of(sheet.Sheet, request.Method, request.Options);
        var columns = new Columns(tidy.Sheet, tidy.Description, []);
        return new HistoryReader(columns, Limits.Occasions, content: content).ReadRows([.. tidy.Sheet.Rows]);
    }

    private bool FailsClosure(Guess reading)
    {
        var options = AnalysisRequest.From(Closed.Name, reading.Settings).Options with { Model = ClosedModel.M0 };
        var first = new Batch(sheet.Sheet, Closed, options).Fit(run => run[0].Result, problemFound: null).First();
        return first is ClosedResult { Histories.ClosurePValue: < 0.001 };
    }
}
