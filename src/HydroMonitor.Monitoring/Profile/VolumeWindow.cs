using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Profile;

/// <summary>A value's recent past, measured in volume pumped: a batch travels by volume, however the flow varies or stops.</summary>
internal sealed class VolumeWindow
{
    private readonly float[] _values = new float[Contents.Cells];

    /// <summary>The extremes over the window, when it last moved. Before it has filled, the missing past counts as zero.</summary>
    public double Least { get; private set; }

    public double Greatest { get; private set; }

    public void Advance(double value, int cells, int length)
    {
        Array.Copy(_values, 0, _values, cells, _values.Length - cells);
        Array.Fill(_values, (float)value, 0, cells);
        var (least, greatest) = ((float)value, (float)value);
        foreach (var past in _values.AsSpan(0, length))
        {
            (least, greatest) = (float.MinNative(least, past), float.MaxNative(greatest, past));
        }

        (Least, Greatest) = (least, greatest);
    }
}
