using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Monitoring.Calibration;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>What the engine must still know of a line after its own restart.</summary>
internal sealed record LineMemory
{
    public Baseline? Baseline { get; init; }

    /// <summary>The line's latest restarts, oldest first.</summary>
    public IReadOnlyList<ObservedRestart> Restarts { get; init; } = [];

    /// <summary>Gel parameters that fit those restarts, offered for the plant file and never applied by the engine.</summary>
    public Gel? SuggestedGel { get; init; }
}

/// <summary>A real restart beside its forecast; pressures in Pa at the first tap.</summary>
/// <param name="GelFactor">The growth of the yield stress that the peak shows.</param>
internal sealed record ObservedRestart(DateTimeOffset Time, TimeSpan Rest, double Forecast, double Peak, double GelFactor);
