namespace PopNotebooks.MarkRecapture;

/// <summary>Refuses counts that cannot have happened, naming the occasion.</summary>
internal static class Occasions
{
    /// <summary>The key in <see cref="Exception.Data"/> of the occasion's index, by which a reader finds the row.</summary>
    public const string IndexKey = "occasion";

    public static void AtMost(int index, double part, string partName, double whole, string wholeName, string parameter)
    {
        if (part > whole)
        {
            var error = Require.Failure($"Occasion {index + 1}: {part} were {partName}, but only {whole} were {wholeName}.", parameter);
            error.Data[IndexKey] = index;
            throw error;
        }
    }
}
