namespace HydroMonitor.Monitoring.Plant;

/// <summary>The units that a site wants to read, whatever its instruments are scaled in.</summary>
internal sealed class DisplayUnits(IReadOnlyDictionary<Dimension, Unit> chosen)
{
    /// <summary>Everything is shown in its instrument's unit.</summary>
    public static DisplayUnits AsMeasured { get; } = new(new Dictionary<Dimension, Unit>());

    /// <summary>The unit in which to show a quantity that would otherwise be shown in <paramref name="own"/>.</summary>
    public Unit For(Unit own) => chosen.GetValueOrDefault(own.Dimension, own);
}
