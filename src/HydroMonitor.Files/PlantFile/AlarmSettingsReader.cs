using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads a line's <c>alarms:</c>.</summary>
internal static class AlarmSettingsReader
{
    private static readonly AlarmKind[] Tunable =
        [.. Enum.GetValues<AlarmKind>().Except([AlarmKind.Limit, AlarmKind.SourceLost, AlarmKind.System])];

    public static (Dictionary<AlarmKind, AlarmOverride> Overrides, List<LimitDefinition> Limits) Read(Entry entry, LineTags tags)
    {
        Dictionary<AlarmKind, AlarmOverride> overrides = [];
        List<LimitDefinition> limits = [];
        if (entry.Section() is not { } alarms)
        {
            return (overrides, limits);
        }

        foreach (var kind in Tunable)
        {
            if (alarms[kind.Name()].Section() is { } settings)
            {
                overrides[kind] = kind == AlarmKind.MediumOutOfSpec ? ReadCommon(settings) : ReadWithThreshold(settings);
            }
        }

        foreach (var section in alarms[AlarmKind.Limit.Name()].Sections())
        {
            if (ReadLimit(section, tags) is not { } limit)
            {
                continue;
            }

            if (limits.Any(earlier => earlier.Tag == limit.Tag))
            {
                section["tag"].Reject("has a limit on this line already; one entry takes both 'low' and 'high'.");
            }

            limits.Add(limit);
        }

        return (overrides, limits);
    }

    private static AlarmOverride ReadCommon(Section settings) => new(
        Enabled: settings["enabled"].Switch() ?? true,
        OnDelay: settings["on_delay"].Duration(Bounds.NotNegative),
        OffDelay: settings["off_delay"].Duration(Bounds.NotNegative),
        Priority: settings["priority"].Choice<Priority>());

    private static AlarmOverride ReadWithThreshold(Section settings) => ReadCommon(settings) with
    {
        Threshold = settings["threshold"].Quantity(Dimension.Fraction, Bounds.Positive with { Max = 10 }),
        Deadband = settings["deadband"].Quantity(Dimension.Fraction, new Bounds(0, 0.9)),
    };

    private static LimitDefinition? ReadLimit(Section limit, LineTags tags)
    {
        var settings = ReadCommon(limit);
        var (lowEntry, highEntry, deadbandEntry) = (limit["low"], limit["high"], limit["deadband"]);
        if (!lowEntry.IsGiven && !highEntry.IsGiven)
        {
            limit.Owner.Reject("needs 'low', 'high' or both.");
        }

        if (tags.Read(limit.Required("tag")) is not { } tag)
        {
            return null;
        }

        var dimension = tag.Unit.Dimension;
        var low = lowEntry.Quantity(dimension, Bounds.Any);
        var high = highEntry.Quantity(dimension, low is { } least ? Bounds.Positive with { Min = least } : Bounds.Any);
        return new(tag, low, high, deadbandEntry.Difference(dimension), settings);
    }
}
