namespace PopNotebooks.Data.Studies;

/// <summary>The options that only some methods have a use for.</summary>
[Flags]
internal enum Takes
{
    Nothing = 0,
    Ricker = 1,
    Uncorrected = 2,
    Model = 4,
    Log = 8,
}

/// <summary>A line of the table of methods.</summary>
internal sealed record Method(string Name, Layout Layout, Takes Takes, Func<Columns, AnalysisOptions, Reader<Result>> Bind)
{
    public static Method Of<T>(string name, Layout<T> layout, Func<T, AnalysisOptions, Result> fit, Takes takes = Takes.Nothing) =>
        new(name, layout, takes, (columns, options) => layout.Bind(columns).Then(data => fit(data, options)));

    /// <summary>Refuses what would otherwise be ignored in silence.</summary>
    public void Check(AnalysisOptions options)
    {
        (Takes Option, bool IsGiven)[] given = [(Takes.Ricker, options.Ricker), (Takes.Uncorrected, options.Uncorrected), (Takes.Model, options.Model is not null), (Takes.Log, options.Log)];
        if (Array.Find(given, each => each.IsGiven && !Takes.HasFlag(each.Option)) is { IsGiven: true, Option: var idle })
        {
            throw new FieldSheetException($"--{Names.Of(idle)} is for {string.Join(" and ", Methods.All.Where(other => other.Takes.HasFlag(idle)).Select(other => other.Name))}, not for {Name}.");
        }

        if (options.Columns.Keys.FirstOrDefault(role => !Layout.Roles.Contains(role)) is { } stranger)
        {
            throw new FieldSheetException($"{Name} reads no '{stranger}' column. Its columns are named with: {string.Join(", ", Layout.Roles.Select(Columns.Flag))}.");
        }

        if (options.Interval is { } kind && !Layout.Intervals.Contains(kind))
        {
            throw new FieldSheetException($"{Name} has no {Names.Of(kind)} interval. It offers: {string.Join(", ", Layout.Intervals.Select(Names.Of))}.");
        }

        if (Require.WhyNoLevel(options.Level) is { } why)
        {
            throw new FieldSheetException(why);
        }
    }
}
