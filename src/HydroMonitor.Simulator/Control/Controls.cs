using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Control;

/// <summary>One line's part of the PLC program: it weighs what the operator asks against what a supervisory system has written.</summary>
/// <param name="area">The first digit of its tags' numbers.</param>
/// <param name="startSeconds">How long the drive takes from rest to its usual speed.</param>
internal sealed class Controls(int area, Timeline time, double startSeconds)
{
    private const double StopSeconds = 10;
    private const double ValveSeconds = 10;

    /// <summary>The operator's start and stop.</summary>
    public bool Run { get; set; } = true;

    /// <summary>The operator shuts the solids off: a liquid line then takes water, and a pneumatic one plain air.</summary>
    public bool Flush { get; set; }

    /// <summary>The operator's speed, over the usual one.</summary>
    public Ramp SetPoint { get; } = new(time, 1);

    public Register FlushRequest { get; } = new($"XY{area}01", isSwitch: true);

    /// <summary>Without it a stopped pump does not start. A running one runs on.</summary>
    public Register StartPermit { get; } = new($"XY{area}02", 1, isSwitch: true);

    /// <summary>In per cent of the usual speed.</summary>
    public Register SpeedLimit { get; } = new($"SY{area}01", 120);

    public bool IsRunning { get; private set; } = true;

    public bool IsFlushing => Flush || FlushRequest.IsOn;

    /// <summary>The drive's speed, over the usual one.</summary>
    public double Speed { get; private set; } = 1;

    /// <summary>How far the flush valve has travelled, from 0 to 1.</summary>
    public double FlushValve { get; private set; }

    public void Step(double seconds)
    {
        IsRunning = Run && (IsRunning || StartPermit.IsOn);
        var wanted = IsRunning ? Math.Max(0, Math.Min(SetPoint.Value, SpeedLimit.Value / 100)) : 0;
        Speed = Math.Clamp(wanted, Speed - (seconds / StopSeconds), Speed + (seconds / startSeconds));
        FlushValve = Math.Clamp(IsFlushing ? 1 : 0, FlushValve - (seconds / ValveSeconds), FlushValve + (seconds / ValveSeconds));
    }
}
