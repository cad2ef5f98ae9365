namespace PopNotebooks.EndToEnd.Layers;

/// <summary>
/// Finds folders that use each other, however long the way round. Within any folder, its own files count as one part,
/// and each folder inside it, with all beneath that, as another.
/// </summary>
internal static class FolderCycles
{
    /// <summary>The shortest cycle through each part that is in one, with the uses that make each step.</summary>
    public static IEnumerable<string> In(IEnumerable<TypeUse> uses)
    {
        var steps = uses.Distinct().ToLookup(StepOf);
        var next = steps.Select(step => step.Key)
            .Where(step => step.From != step.To)
            .ToLookup(step => step.From, step => step.To);

        string Describe((string From, string To) step)
        {
            var named = steps[step].Select(use => $"{Path.GetFileName(use.File)} uses {use.Type}");
            return $"{step.From} -> {step.To}: {string.Join(", ", named.Distinct().Order())}";
        }

        return next.Select(part => ShortestWayBack(part.Key, next))
            .OfType<string[]>()
            .DistinctBy(cycle => string.Join(' ', cycle.Distinct().Order()))
            .Select(cycle => string.Join('\n', cycle.Zip(cycle.Skip(1)).Select(Describe)));
    }

    /// <summary>The two parts of the nearest folder that holds both files.</summary>
    private static (string From, string To) StepOf(TypeUse use)
    {
        string[] from = use.File.Split('/')[..^1];
        string[] to = use.DeclaredIn.Split('/')[..^1];
        int shared = from.AsSpan().CommonPrefixLength(to);
        string PartOf(string[] folders) =>
            string.Join('/', folders.Length > shared ? folders[..(shared + 1)] : [.. folders, "*.cs"]);
        return (PartOf(from), PartOf(to));
    }

    private static string[]? ShortestWayBack(string start, ILookup<string, string> next)
    {
        Queue<string[]> ways = new([[start]]);
        HashSet<string> reached = [];
        while (ways.TryDequeue(out string[]? way))
        {
            foreach (string part in next[way[^1]].Where(reached.Add))
            {
                if (part == start)
                {
                    return [.. way, part];
                }

                ways.Enqueue([.. way, part]);
            }
        }

        return null;
    }
}
