using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Control;

/// <summary>How good a kind of instrument is. Everything but <paramref name="SiPerUnit"/> and the shares is in its own unit.</summary>
/// <param name="Noise">The standard deviation that it has at any reading.</param>
/// <param name="NoiseShare">The standard deviation that grows with the reading, such as a pump's pulsation.</param>
/// <param name="GainError">The most by which its calibration is off, as a share of the reading.</param>
/// <param name="ZeroError">The most by which its zero is off.</param>
internal sealed record Accuracy(double SiPerUnit, double Noise, double NoiseShare = 0, double GainError = 0, double ZeroError = 0)
{
    /// <summary>A contact, or a figure that the PLC itself holds.</summary>
    public static Accuracy Exact { get; } = new(1, 0);
}

/// <summary>A transmitter: a little wrong and a little noisy, with a rare spike or dropout even when nothing is the matter.</summary>
internal sealed class Instrument(string tag, Accuracy accuracy, Random random, Timeline time)
{
    private const double GlitchesPerSecond = 1.0 / 43_200;

    private readonly double _gain = random.Factor(accuracy.GainError);
    private readonly double _zero = random.Between(-accuracy.ZeroError, accuracy.ZeroError);
    private double _value = double.NaN;
    private TimeSpan _silentUntil;

    public string Tag => tag;

    /// <summary>In the instrument's own unit; NaN while it reports a failure.</summary>
    public double Value => IsFailed || time.Now < _silentUntil ? double.NaN : _value;

    /// <summary>What a perfect instrument would read.</summary>
    public double Truth { get; private set; }

    /// <summary>Added to the reading, in the instrument's own unit.</summary>
    public Ramp Drift { get; } = new(time);

    /// <summary>It repeats its last reading, as a blocked impulse line does.</summary>
    public bool IsFrozen { get; set; }

    public bool IsFailed { get; set; }

    /// <param name="seconds">Since the last measurement.</param>
    public void Measure(double si, double seconds)
    {
        Truth = si / accuracy.SiPerUnit;
        var noise = accuracy.Noise + (accuracy.NoiseShare * Math.Abs(Truth));
        var error = noise > 0 ? noise * (random.Gaussian() + Glitch(seconds)) : 0;
        _value = IsFrozen ? _value : (Truth * _gain) + _zero + error + Drift.Value;
    }

    // In standard deviations. Half of all glitches are spikes, and half are dropouts of a few seconds.
    private double Glitch(double seconds)
    {
        if (random.NextDouble() >= GlitchesPerSecond * seconds)
        {
            return 0;
        }

        if (random.Next(2) == 0)
        {
            return random.Between(-60, 60);
        }

        _silentUntil = time.Now + TimeSpan.FromSeconds(random.Between(2, 10));
        return 0;
    }
}
