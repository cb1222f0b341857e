namespace HydroMonitor.TestSupport;

/// <summary>Finds files of the checkout that the tests were built from.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A file under tests/Samples, such as "plants/paste.yaml".</summary>
    public static string Sample(string relativePath) => Path.Combine(Root, "tests", "Samples", relativePath);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "HydroMonitor.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException($"No HydroMonitor.sln above {AppContext.BaseDirectory}.");
        }

        return folder.FullName;
    }
}
