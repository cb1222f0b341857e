namespace HydroMonitor.Monitoring.Plant;

/// <summary>A plant file that has been read and found free of mistakes. Quantities are in SI.</summary>
internal sealed record PlantDefinition
{
    public required string Site { get; init; }

    public required TimeSpan Scan { get; init; }

    /// <summary>The healthy running time from which a baseline is taken.</summary>
    public required TimeSpan Learn { get; init; }

    /// <summary>The zone of any time that names none.</summary>
    public required TimeZoneInfo TimeZone { get; init; }

    public DisplayUnits DisplayUnits { get; init; } = DisplayUnits.AsMeasured;

    public NotificationSettings Notifications { get; init; } = NotificationSettings.None;

    public HistorySettings History { get; init; } = HistorySettings.Default;

    public required IReadOnlyList<SourceDefinition> Sources { get; init; }

    /// <summary>In the order of <see cref="TagDefinition.Index"/>.</summary>
    public required IReadOnlyList<TagDefinition> Tags { get; init; }

    public required IReadOnlyList<MediumDefinition> Media { get; init; }

    public required IReadOnlyList<LineDefinition> Lines { get; init; }

    /// <summary>The file as it was written, so that history can keep the version in force.</summary>
    public required string Text { get; init; }
}
