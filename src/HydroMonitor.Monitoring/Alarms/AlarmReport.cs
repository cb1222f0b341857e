namespace HydroMonitor.Monitoring.Alarms;

/// <summary>A condition that is present, as its detector tells it.</summary>
internal sealed record AlarmReport(AlarmKey Key, Priority Priority, Evidence Evidence)
{
    /// <summary>The line's tags and signals at this moment; the raise keeps them.</summary>
    public IReadOnlyList<InputValue> Inputs { get; init; } = [];

    /// <summary>The active alarm that explains this one, which is then suppressed and listed under it.</summary>
    public AlarmKey? Cause { get; init; }
}

/// <param name="Text">One plain sentence, with numbers.</param>
/// <param name="Action">What to do about it.</param>
internal sealed record Evidence(string Text, string Action)
{
    /// <summary>The sentence's numbers for a program, in SI and all finite, such as <c>time_to_limit_s</c>.</summary>
    public IReadOnlyDictionary<string, double> Figures { get; init; } = System.Collections.ObjectModel.ReadOnlyDictionary<string, double>.Empty;
}

/// <param name="Value">In <paramref name="Unit"/>; null where it was bad or unknown.</param>
internal sealed record InputValue(string Name, double? Value, string Unit);
