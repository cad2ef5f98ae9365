using PopNotebooks.Data;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Cli.Estimating;

/// <summary>The fields that CSV and JSON share, after the group and before the notes. Scripts rely on their names.</summary>
internal static class ScriptFields
{
    private static readonly Dictionary<IntervalKind, string> Kinds = Enum.GetValues<IntervalKind>().ToDictionary(kind => kind, Names.Of);

    public static Field[] Of(Method method) =>
    [
        .. method.Layout.Fields.Where(field => field == Field.Occasion),
        new("method", _ => method.Name),
        new("status", line => line.Status),
        new("estimate", line => line.Estimate.Value),
        new("se", line => line.Estimate.StandardError),
        new("lower", line => line.Estimate.Interval?.Lower),
        new("upper", line => line.Estimate.Interval?.Upper),
        new("level", line => line.Estimate.Interval?.Level),
        new("interval", line => line.Estimate.Interval is { } limits ? Kinds[limits.Kind] : null),
        .. method.Layout.Fields.Where(field => field != Field.Occasion),
    ];
}
