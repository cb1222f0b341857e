using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Signals;

/// <summary>A value that the engine computes at each scan, in SI. NaN is unknown, and a safe stop time may be infinite.</summary>
internal sealed record SignalDefinition(string Name, Dimension Dimension);

/// <summary>The names of the computed signals, which history, dashboards and outputs refer to.</summary>
internal static class SignalNames
{
    /// <summary>0 stopped, 1 starting, 2 running, 3 flushing.</summary>
    public const string State = "state";
    public const string Flow = "flow_m3_s";
    public const string Velocity = "velocity_m_s";
    public const string CriticalVelocity = "critical_velocity_m_s";

    /// <summary>Friction from the first tap to the last: the pressure drop less the static head.</summary>
    public const string Loss = "loss_pa";
    public const string ExpectedLoss = "expected_loss_pa";

    /// <summary>Measured over expected loss; 1 on a healthy line.</summary>
    public const string LossRatio = "loss_ratio";

    /// <summary>How long the line may yet stand: from now if it stopped now, counting down during a stop.</summary>
    public const string SafeStop = "safe_stop_s";
    public const string RestartPressure = "restart_pressure_pa";
    public const string PressureLimit = "pressure_limit_pa";
    public const string StoppedFor = "stopped_s";

    /// <summary>The share of the inflow that does not reach the outlet, after the meters' learned offset.</summary>
    public const string FlowImbalance = "flow_imbalance";

    /// <summary>The inlet's resistance over its learned value.</summary>
    public const string InletRatio = "suction_inlet_ratio";

    /// <summary>The make-up pipe's share of the layer's drop over its learned value.</summary>
    public const string MakeupRatio = "suction_makeup_ratio";
    public const string Vacuum = "vacuum_pa";

    private static readonly string[] All =
    [
        State, Flow, Velocity, CriticalVelocity, Loss, ExpectedLoss, LossRatio, SafeStop, RestartPressure, PressureLimit, StoppedFor,
        FlowImbalance, InletRatio, MakeupRatio, Vacuum,
    ];

    public static bool IsTaken(string name) => All.Contains(name);

    /// <summary>A segment has its own <see cref="Loss"/>, <see cref="ExpectedLoss"/> and <see cref="LossRatio"/>: "PT101..PT102:loss_pa".</summary>
    public static string Of(SegmentDefinition segment, string signal) => $"{segment.Name}:{signal}";
}
