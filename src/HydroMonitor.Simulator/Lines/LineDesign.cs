using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Simulator.Control;

namespace HydroMonitor.Simulator.Lines;

/// <summary>A line as it was drawn. The one that is built from it differs a little, by its seed.</summary>
/// <param name="Area">The first digit of its tags' numbers.</param>
/// <param name="Flow">At the usual speed, in m³/s.</param>
/// <param name="Pipes">Each begins at a pressure tap.</param>
internal sealed record LineDesign(string Name, int Area, double Flow, IReadOnlyList<Pipe> Pipes)
{
    public required Accuracy Taps { get; init; }

    public required Accuracy FlowMeter { get; init; }

    /// <summary>How far operators move the speed from its usual value, as a share of it.</summary>
    public double SpeedRange { get; init; } = 0.1;

    public double StartSeconds { get; init; } = 30;

    /// <summary>Its solids settle, so operators always flush it before a stop.</summary>
    public bool Settles { get; init; }

    public double Length => Pipes.Sum(pipe => pipe.Length);

    /// <summary>The time from the pump to the outlet, at the usual speed.</summary>
    public TimeSpan Transit => TimeSpan.FromSeconds(Pipes.Sum(pipe => pipe.Length * pipe.Area) / Flow);
}
