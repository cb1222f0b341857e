using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Simulator.Process;

/// <summary>The pipe from one pressure tap to the next, or from the last to the outlet, with whatever is wrong with it.</summary>
/// <param name="start">Its distance from the pump, in m.</param>
internal sealed class Stretch(Pipe clean, double start, Timeline time)
{
    private const double MostBoreLost = 0.9;
    private const double SecondsToWashOutTheBore = 1200;
    private const double SecondsToSettle = 1800;
    private const double SecondsToScour = 120;

    private double _growthPerSecond;
    private double _buildUp;
    private double _bed;

    public double Start => start;

    public double End => start + Clean.Length;

    public Pipe Clean { get; } = clean;

    /// <summary>What build-up and settled solids leave of the pipe.</summary>
    public Pipe Open { get; private set; } = clean;

    /// <summary>The share of the diameter that is lost.</summary>
    public double BoreLost => Math.Min(MostBoreLost, _buildUp + _bed);

    /// <summary>The share of the flow that escapes half-way along.</summary>
    public Ramp Leak { get; } = new(time);

    public Batch Holds { get; set; }

    /// <summary>At the flow that was last tried.</summary>
    public ElementLoss Loss { get; set; }

    /// <summary>Solids begin to build up on the wall, and go on until a flush has washed them all away.</summary>
    /// <param name="borePerHour">The share of the diameter lost in each hour of pumping; 0 halts the growth.</param>
    public void Plug(double borePerHour) => _growthPerSecond = borePerHour / 3600;

    /// <param name="flowShare">The flow over the line's usual one.</param>
    /// <param name="velocityShare">The velocity in the clean pipe over that at which solids drop out.</param>
    public void Age(double seconds, double flowShare, double velocityShare)
    {
        if (flowShare <= 0)
        {
            return;
        }

        var washed = Holds.Water * flowShare / SecondsToWashOutTheBore;
        _buildUp = Math.Clamp(_buildUp + (seconds * ((_growthPerSecond * (1 - Holds.Water)) - washed)), 0, MostBoreLost);
        if (_buildUp == 0 && Holds.Water > 0.5)
        {
            _growthPerSecond = 0;
        }

        // A bed deepens until the flow above it is fast enough to carry the solids.
        var steadyBed = Math.Max(0, 1 - Math.Sqrt(velocityShare)) * (1 - Holds.Water);
        _bed = steadyBed > _bed ? double.Lerp(_bed, steadyBed, seconds / SecondsToSettle) : Math.Max(steadyBed, _bed - (0.1 * seconds / SecondsToScour));

        var diameter = Clean.Diameter * (1 - BoreLost);
        if (diameter != Open.Diameter)
        {
            Open = Clean with { Diameter = diameter };
        }
    }
}
