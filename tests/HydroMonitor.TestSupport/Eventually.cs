using System.Diagnostics;

namespace HydroMonitor.TestSupport;

/// <summary>Waits for another process or thread to get somewhere. The limit only ends a hang; it is no measure of speed.</summary>
public static class Eventually
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static Task True(string what, Func<bool> condition) => True(what, () => Task.FromResult(condition()));

    public static async Task True(string what, Func<Task<bool>> condition)
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waited.Elapsed > Limit)
            {
                throw new TimeoutException($"Gave up waiting until {what}.");
            }

            await Task.Delay(50);
        }
    }
}
