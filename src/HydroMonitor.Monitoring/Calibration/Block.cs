using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Calibration;

/// <summary>Everything that a baseline is taken from, at one scan or averaged over a short while. NaN was not measured.</summary>
internal sealed class Block(int points)
{
    private static readonly int Quantities = Enum.GetValues<Learned>().Length;

    public int Points => points;

    public double[] Values { get; } = new double[Quantities + (2 * points)];

    public double this[Learned quantity]
    {
        get => Values[(int)quantity];
        private set => Values[(int)quantity] = value;
    }

    /// <summary>The measured friction between two points, in Pa.</summary>
    public double Measured(int from, int to) => Values[Quantities + from] - Values[Quantities + to];

    public double Modelled(int from, int to) => Values[Quantities + points + from] - Values[Quantities + points + to];

    public void Measure(LineState line)
    {
        var (feed, profile) = (line.Feed, line.Profile);
        this[Learned.Flow] = feed.Flow;
        this[Learned.Density] = feed.Density;
        this[Learned.SolidsRate] = feed.SolidsRate;
        this[Learned.Speed] = feed.Speed;
        this[Learned.Temperature] = feed.Temperature;
        this[Learned.Ph] = feed.Ph;
        this[Learned.MeterRatio] = line.Balance?.MeterRatio ?? double.NaN;
        this[Learned.Delivery] = line.Delivery?.Value ?? double.NaN;
        this[Learned.InletResistance] = line.Suction?.InletResistance ?? double.NaN;
        this[Learned.MakeupShare] = line.Suction?.MakeupShare ?? double.NaN;
        this[Learned.LayerDrop] = line.Suction?.LayerDrop ?? double.NaN;
        this[Learned.Gate] = line.SuctionTaps.Gate;

        // Both are counted from the last point back, so that any two points can be compared if those between them are dead.
        var (head, friction) = (0.0, 0.0);
        for (var point = points - 1; point >= 0; point--)
        {
            if (point < profile.Spans.Length)
            {
                (head, friction) = (head + profile.Spans[point].StaticHead, friction + profile.Spans[point].Friction);
            }

            (Values[Quantities + point], Values[Quantities + points + point]) = (profile.Pressure(point) - head, friction);
        }
    }
}

internal enum Learned
{
    Flow,
    Density,
    SolidsRate,
    Speed,
    Temperature,
    Ph,
    MeterRatio,
    Delivery,
    InletResistance,
    MakeupShare,
    LayerDrop,
    Gate,
}
