using System.Text.RegularExpressions;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Storage.History.Private;

/// <summary>Finds an installed PostgreSQL server.</summary>
internal static partial class PostgresBinaries
{
    public const string Variable = "HYDROMONITOR_POSTGRES_BIN";

    private const int OldestMajor = 15;

    // Debian, Red Hat and Homebrew keep the server off the PATH, in a folder for each version.
    private static readonly (string Parent, string Pattern)[] Places =
        [("/usr/lib/postgresql", "*"), ("/usr", "pgsql-*"), ("/opt/homebrew/opt", "postgresql*"), ("/usr/local/opt", "postgresql*")];

    /// <param name="major">The version that an existing cluster needs; null takes the newest.</param>
    /// <returns>The folder of its programs.</returns>
    public static async Task<string> FindAsync(int? major, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new OperationFailedException(
                "There is no private PostgreSQL on Windows. To get history, install PostgreSQL and give --database.");
        }

        List<(string Folder, int Major)> found = [];
        foreach (var folder in Candidates().Where(
            folder => File.Exists(Path.Combine(folder, "initdb")) && File.Exists(Path.Combine(folder, "postgres"))))
        {
            var version = MajorVersion().Match(await Programs.RunAsync(new(Path.Combine(folder, "postgres"), ["--version"]), cancellation));
            found.Add((folder, version.Success ? int.Parse(version.ValueSpan, provider: null) : 0));
        }

        var wanted = major is null ? $"{OldestMajor} or later" : $"{major}, which made this data folder's database,";
        return found.Where(server => major is null ? server.Major >= OldestMajor : server.Major == major)
            .OrderByDescending(server => server.Major).Select(server => server.Folder).FirstOrDefault()
            ?? throw new OperationFailedException(
                $"PostgreSQL {wanted} is not installed. To get history, install it (Debian and Ubuntu: apt-get install postgresql), "
                + $"set {Variable} to its bin folder, or give --database.");
    }

    private static IEnumerable<string> Candidates() =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen
            ? [Path.GetFullPath(chosen)]
            : Places.Where(place => Directory.Exists(place.Parent))
                .SelectMany(place => Directory.GetDirectories(place.Parent, place.Pattern))
                .Select(folder => Path.Combine(folder, "bin"))
                .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted));

    [GeneratedRegex(@"\d+")]
    private static partial Regex MajorVersion();
}
