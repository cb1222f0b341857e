namespace HydroMonitor.Monitoring.Signals;

/// <summary>One tag's value in the tag's own unit, as it was read.</summary>
/// <param name="Held">A recording has no new sample for this scan, so the value says nothing of whether the instrument is frozen.</param>
internal readonly record struct Reading(double Value, Quality Quality, bool Held = false)
{
    public static Reading Missing => new(double.NaN, Quality.Bad);

    public static Reading Good(double value) => double.IsFinite(value) ? new(value, Quality.Good) : Missing;
}

/// <summary>Bad comes first, so that a reading nobody has written is bad.</summary>
internal enum Quality : byte
{
    Bad,
    Uncertain,
    Good,
}
