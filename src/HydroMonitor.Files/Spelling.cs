namespace HydroMonitor.Files;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>" Did you mean 'x'?" where one candidate is close enough to be a slip, or else nothing.</summary>
    public static string DidYouMean(string written, IEnumerable<string> candidates) =>
        Likely(written, candidates) is { } meant ? $" Did you mean '{meant}'?" : "";

    /// <summary>The candidate that is within a slip or two of what was written.</summary>
    public static string? Likely(string written, IEnumerable<string> candidates) =>
        Nearest(written, candidates) is { } nearest && Distance(written, nearest) <= Math.Max(1, (written.Length + 1) / 3) ? nearest : null;

    /// <summary>The closest candidate, however far it is.</summary>
    public static string? Nearest(string written, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(written, candidate));

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours, ignoring case.</summary>
    private static int Distance(string left, string right)
    {
        if (left.Length > LongestCompared || right.Length > LongestCompared)
        {
            return int.MaxValue;
        }

        var (a, b) = (left.ToUpperInvariant(), right.ToUpperInvariant());
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
