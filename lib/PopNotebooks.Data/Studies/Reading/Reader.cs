using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies;

/// <summary>Reads the rows of one study, after they have been put in the order of any <paramref name="Order"/> column.</summary>
internal sealed record Reader<T>(Func<Row[], T> Read, bool RowIsStudy = false, RowOrder? Order = null)
{
    /// <summary>What the result cannot know of itself, such as that its data were transformed.</summary>
    public string? Remark { get; init; }

    /// <summary>Whether each row is a pass, so that one with no row would be taken as not made.</summary>
    public bool RowIsPass { get; init; }

    public Reader<TNext> Then<TNext>(Func<T, TNext> next) =>
        new(rows => next(Read(rows)), RowIsStudy, Order) { Remark = Remark, RowIsPass = RowIsPass };
}

internal static class PassReaders
{
    /// <summary>A study is one row where the passes run across, and several in order where they run down.</summary>
    public static Reader<T> Reader<T>(this Passes passes, Func<Row[], T> read) =>
        new(read, passes.IsWide, passes.Order) { RowIsPass = !passes.IsWide };
}
