using PopNotebooks.Data.Sheets;
using static PopNotebooks.Data.Looking.MarkMethods;

namespace PopNotebooks.Data.Looking;

/// <summary>Guesses for a log with a row for each capture of a tag.</summary>
internal sealed class LogGuesses(SheetProfile sheet, ColumnProfile tag)
{
    public static IEnumerable<Guess> For(SheetProfile sheet)
    {
        var tag = sheet.Columns.Where(column => column.IsTag).MaxBy(column => column.Distinct);
        return tag is null ? [] : new LogGuesses(sheet, tag).All();
    }

    private IEnumerable<Guess> All()
    {
        if ((Numbered() ?? Dated() ?? InCalendarColumns()) is not { } time)
        {
            return [];
        }

        string occasion = time.Period is null
            ? $"'{time.Columns}' is its occasion"
            : $"each {time.Period} is an occasion";
        string why = $"Each row is a capture of the tag in '{tag.Name}', and {occasion}.";
        bool hasPasses = sheet.Columns.Any(column => column.IsPass && column.Varies);
        var strength = hasPasses ? Strength.Likely : Strength.Plain;
        var reading = new Guess(why, "closed", strength)
            .With("by", sheet.Dividing(Homes().Concat(sheet.Species)))
            .With("tag", tag.Name)
            .With("occasion", time.Columns)
            .With("period", time.Period);

        var dayFirst = reading.Adding("The day comes before the month.").With("dates", "day-first");
        var monthFirst = reading.Adding("The month comes before the day.").With("dates", "month-first");
        Guess[] readings = time.IsInDoubt ? [dayFirst, monthFirst] : [reading];
        return readings.SelectMany(guess => MethodsFor(guess, time));
    }

    /// <summary>
    /// Movement is what was studied only if the column says so. Any log may note where each capture was.
    /// </summary>
    private IEnumerable<Guess> MethodsFor(Guess reading, Time time)
    {
        var usual = MarkMethods.For(reading, time.Count, seemsOpen: time.IsLong);
        if (time.Count < 3 || States() is not { } state)
        {
            return usual;
        }

        var moving = reading.Adding($"Animals move among the states in '{state.Name}'.").Naming("state", state) with
        {
            Method = Multistate,
        };
        return ColumnMeanings.IsState(state.Name)
            ? usual.Select(guess => guess.Weaker()).Prepend(moving)
            : usual.Append(moving.Weaker());
    }

    /// <summary>The few sites or states among which some animals change; null if there is no such column.</summary>
    private ColumnProfile? States()
    {
        const int FewStates = 8;
        bool MayBeState(ColumnProfile column) =>
            ColumnMeanings.IsState(column.Name)
            || ColumnMeanings.IsPlace(column.Name)
            || column.Words.Any(word => word is "status" or "stage" or "breeding");
        var tagged = sheet.Rows.Where(row => !NumberReader.IsMissing(row[tag.Column.Index])).GroupBy(tag.Text).ToList();
        bool Changes(ColumnProfile column) => tagged.Exists(rows => rows.DistinctBy(column.Text).Count() > 1);
        return sheet.Columns
            .Where(column => MayBeState(column) && column.Distinct is > 1 and <= FewStates && Changes(column))
            .Except(Homes())
            .OrderByDescending(column => ColumnMeanings.IsState(column.Name))
            .FirstOrDefault();
    }

    /// <summary>A place is a study only if the animals stay in it. Between the traps of a grid they do not.</summary>
    private IEnumerable<ColumnProfile> Homes()
    {
        var tagged = sheet.Rows.Where(row => !NumberReader.IsMissing(row[tag.Column.Index]));
        var recaptured = tagged.GroupBy(tag.Text).Where(rows => rows.Count() > 1).ToList();
        bool KeepsItsAnimals(ColumnProfile place) =>
            recaptured.Count(rows => rows.DistinctBy(place.Text).Count() == 1) >= 0.95 * recaptured.Count;
        bool HasManyAnimals(ColumnProfile place) => 10 * place.Distinct <= tag.Distinct;
        return sheet.Places.Where(place =>
            !ColumnMeanings.IsSeason(place.Name) && HasManyAnimals(place) && KeepsItsAnimals(place));
    }

    private List<ColumnProfile> Calendar()
    {
        ColumnProfile?[] parts = [sheet.Called("year", "yr"), sheet.Called("month", "mo"), sheet.Called("day", "dy")];
        return [.. parts.OfType<ColumnProfile>()];
    }

    private Time? Numbered()
    {
        var calendar = Calendar();
        var dates = sheet.Columns.Where(column => column.IsDate).Take(1).ToList();
        bool IsCandidate(ColumnProfile column) =>
            column != tag && column.NumbersOccasions && column.Distinct <= Limits.Occasions;
        bool IsPartOfDate(ColumnProfile column) => calendar.Count > 1 && calendar.Contains(column);

        // An occasion on which tags often recur is too long a one, as a session is to its nights.
        int Captures(ColumnProfile column) => sheet.Studies([tag, column]);
        bool IsFineEnough(ColumnProfile column) => Captures(column) >= 0.8 * sheet.Studies([tag, column, .. dates]);

        var finest = sheet.Columns
            .Where(column => IsCandidate(column) && !IsPartOfDate(column) && IsFineEnough(column))
            .MaxBy(Captures);
        return finest is null ? null : new(finest.Name, finest.Distinct, IsLong: finest.Distinct > OccasionsOfClosure);
    }

    private Time? Dated()
    {
        if (sheet.First(column => column.IsDate && column.Varies) is not { } column)
        {
            return null;
        }

        try
        {
            var dates = new DateColumn(sheet.Sheet, column.Column);
            DateOnly[] days = [.. column.Labels.Select(label => dates[label]).OfType<DateOnly>().Distinct().Order()];
            var time = Pooled(column.Name, days, isSpanKnown: dates.Doubtful is null);
            bool readingMatters = !dates.IsOrderSure || time.Period == "month";
            return time with { IsInDoubt = dates.Doubtful is not null && readingMatters };
        }
        catch (FieldSheetException)
        {
            // Trying the guess gives the message.
            return new(column.Name, column.Distinct, IsLong: false);
        }
    }

    /// <summary>A long study's dates are pooled into the months or years in which it worked.</summary>
    private static Time Pooled(string column, DateOnly[] days, bool isSpanKnown)
    {
        int months = days.DistinctBy(day => (day.Year, day.Month)).Count();
        int years = days.DistinctBy(day => day.Year).Count();
        if (days.Length <= 2 * OccasionsOfClosure || months < 3)
        {
            int span = days.Length == 0 ? 0 : days[^1].DayNumber - days[0].DayNumber;
            return new(column, days.Length, IsLong: isSpanKnown && span > DaysOfClosure);
        }

        if (years >= 4)
        {
            return new(column, years, IsLong: true) { Period = "year" };
        }

        return new(column, months, IsLong: true) { Period = "month" };
    }

    private Time? InCalendarColumns()
    {
        var calendar = Calendar();
        if (sheet.Studies(calendar) <= 1)
        {
            return null;
        }

        bool isLong = calendar[0].Varies || sheet.Studies(calendar) > OccasionsOfClosure;
        var parts = isLong && calendar.Count == 3 ? calendar[..2] : calendar;
        return new(SheetProfile.Names(parts), sheet.Studies(parts), isLong);
    }

    /// <summary>The occasions of a log, as some of its columns give them.</summary>
    private sealed record Time(string Columns, int Count, bool IsLong)
    {
        public string? Period { get; init; }

        public bool IsInDoubt { get; init; }
    }
}
