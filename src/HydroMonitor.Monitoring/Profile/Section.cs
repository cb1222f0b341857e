namespace HydroMonitor.Monitoring.Profile;

/// <summary>What lies between two points that can be believed: one segment, or several where taps are lost. Pressures are smoothed, in Pa.</summary>
/// <param name="Expected">Its healthy friction.</param>
/// <param name="Excess">Its friction beyond that.</param>
/// <param name="Scale">What its excess is measured against: never so small that a gauge's zero error would look like a plug.</param>
/// <param name="Noise">The standard deviation of <see cref="Ratio"/>.</param>
/// <param name="GaugeError">How much of its ratio could come from two gauges disagreeing about a rise that both see.</param>
internal readonly record struct Section(int From, int To, double Expected, double Excess, double Scale, double Noise, double GaugeError)
{
    public double Ratio { get; } = Excess / Scale;

    /// <summary>So little loss is no sign of health: the section holds water or air that nothing reported, or a gauge is wrong.</summary>
    public bool IsImplausiblyLow => Ratio < -0.5;

    /// <summary>Whether its loss is large and clean enough to show that the medium in it has changed.</summary>
    public bool IsWitness { get; init; }

    /// <summary>The growth of its own friction, which a stiffer medium raises alike in every section.</summary>
    public double Growth { get; } = Excess / Math.Max(Expected, Scale / 100);

    /// <summary>In m³; zero where the geometry is unknown.</summary>
    public double Volume { get; init; }

    public bool Covers(int span) => From <= span && span < To;
}
