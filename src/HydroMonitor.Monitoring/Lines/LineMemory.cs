using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Monitoring.Calibration;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>What the engine must still know of a line after its own restart.</summary>
internal sealed record LineMemory
{
    public Baseline? Baseline { get; init; }

    /// <summary>The engineer who asked for a new baseline, until it has been learned.</summary>
    public string? RelearnRequestedBy { get; init; }

    /// <summary>Null while the line runs.</summary>
    public Stop? Stop { get; init; }

    /// <summary>The line's latest restarts, oldest first.</summary>
    public IReadOnlyList<ObservedRestart> Restarts { get; init; } = [];

    /// <summary>Gel parameters that fit those restarts, offered for the plant file and never applied by the engine.</summary>
    public Gel? SuggestedGel { get; init; }
}

/// <param name="Before">Null at an engine's first scan.</param>
internal readonly record struct MemoryChange(string Line, LineMemory? Before, LineMemory Now);

/// <summary>When a line stopped, and what it was left holding.</summary>
/// <param name="Terms">What each stretch asks of the pump before any gelling; empty where that is not known.</param>
/// <param name="Solids">In kg; null where the density is not known.</param>
/// <param name="Temperature">Of the medium, at which the terms hold.</param>
internal sealed record Stop(DateTimeOffset Since, IReadOnlyList<RestartTerm> Terms, double? Solids, double? Temperature);

/// <summary>A real restart beside its forecast; pressures in Pa at the first tap.</summary>
/// <param name="GelFactor">The growth of the yield stress that the peak shows.</param>
internal sealed record ObservedRestart(DateTimeOffset Time, TimeSpan Rest, double Forecast, double Peak, double GelFactor);
