using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Worker.Sources;

/// <summary>How long to wait before connecting again: doubling, capped, and jittered so that many sources do not knock at once.</summary>
internal sealed class ReconnectBackoff
{
    private static readonly TimeSpan First = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(2);

    // A PLC may lock an account that keeps trying a wrong password.
    private static readonly TimeSpan AfterRefusedLogin = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan SteadyAfter = TimeSpan.FromSeconds(30);

    private TimeSpan _spacing;

    /// <param name="lasted">How long the attempt took. It counts towards the wait, so a time-out is followed by a try at once.</param>
    public TimeSpan Next(TimeSpan lasted, Exception? failure)
    {
        _spacing = lasted > SteadyAfter ? First : TimeSpan.FromTicks(Math.Clamp(2 * _spacing.Ticks, First.Ticks, Longest.Ticks));
        var spacing = failure is UaException refusal && refusal.Status.IsRefusedLogin() ? AfterRefusedLogin : _spacing;
        var wait = (spacing * (1 - (Random.Shared.NextDouble() / 2))) - lasted;
        return wait > TimeSpan.Zero ? wait : TimeSpan.Zero;
    }
}
