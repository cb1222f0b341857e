namespace HydroMonitor.Simulator.Process;

/// <summary>A slow random deviation that keeps returning to zero (Ornstein and Uhlenbeck), alike at any length of step.</summary>
internal sealed class Wander(Random random, double deviation, TimeSpan memory)
{
    private double _value;

    public double Next(double seconds)
    {
        var kept = Math.Exp(-seconds / memory.TotalSeconds);
        return _value = (_value * kept) + (deviation * Math.Sqrt(1 - (kept * kept)) * random.Gaussian());
    }
}
