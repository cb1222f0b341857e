namespace HydroMonitor.Benchmarks.Load;

/// <summary>Reads what processes have used from Linux's /proc.</summary>
internal static class ProcessTree
{
    private const double TicksPerSecond = 100; // USER_HZ.

    /// <summary>User and system time of a process and all of its descendants, living or ended.</summary>
    public static double CpuSeconds(int root)
    {
        var all = Directory.GetDirectories("/proc").Select(ReadStat).OfType<Stat>().ToList();
        var children = all.ToLookup(process => process.Parent);
        long Ticks(Stat process) => process.Ticks + children[process.Id].Sum(Ticks);
        return Ticks(all.Single(process => process.Id == root)) / TicksPerSecond;
    }

    public static long PeakResidentBytes(int id)
    {
        using var process = System.Diagnostics.Process.GetProcessById(id);
        return process.PeakWorkingSet64;
    }

    private static Stat? ReadStat(string folder)
    {
        if (!int.TryParse(Path.GetFileName(folder), out var id))
        {
            return null;
        }

        try
        {
            // After the name, which may hold anything: the state, the parent, and from the twelfth field the four times.
            var fields = File.ReadAllText(Path.Combine(folder, "stat")).Split(") ")[^1].Split(' ');
            return new Stat(id, int.Parse(fields[1], provider: null), fields[11..15].Sum(long.Parse));
        }
        catch (IOException)
        {
            return null; // It has just ended.
        }
    }

    private sealed record Stat(int Id, int Parent, long Ticks);
}
