namespace PopNotebooks.Testing;

/// <summary>Where the tests find the project's files.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>A file of other people's data and results. It is not ours to ship, so without it the test is skipped.</summary>
    public static string Reference(string name)
    {
        string path = PathOf($"../shared/reference/{name}");
        Assert.SkipUnless(File.Exists(path), $"The reference data are not beside this checkout ({name}).");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PopNotebooks.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside a checkout.");
        }

        return folder.FullName;
    }
}
