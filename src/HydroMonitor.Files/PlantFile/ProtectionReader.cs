using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads each line's <c>protection:</c>, and sees that no node of the plant is written for two purposes.</summary>
internal sealed class ProtectionReader(IReadOnlyDictionary<string, TagDefinition?> tags)
{
    // These say that something is unknown, or that we ourselves are in trouble. Neither may trip a plant.
    private static readonly AlarmKind[] NotFindings = [AlarmKind.InstrumentFault, AlarmKind.SourceLost, AlarmKind.System];

    private readonly Dictionary<(string Source, string Node, int? Element), Entry> _uses = [];

    public ProtectionDefinition? Read(Entry entry, LineDefinition line) => entry.Section() is not { } protection ? null : new(
        protection["mode"].Choice<ProtectionMode>() ?? ProtectionMode.Advisory,
        [.. Sections(protection["trips"]).Select(trip => ReadTrip(trip, line)).OfType<TripDefinition>()],
        [.. Sections(protection["publish"]).Select(signal => ReadPublished(signal, line)).OfType<PublishedSignal>()],
        ReadHeartbeat(protection["heartbeat"]));

    private static IEnumerable<Section> Sections(Entry list) => list.List().Select(item => item.Section()).OfType<Section>();

    private TripDefinition? ReadTrip(Section trip, LineDefinition line)
    {
        var when = ReadFindings(trip.Required("when"), line);
        var priority = trip["priority"].Choice<Priority>() ?? Priority.Low;
        var location = trip["location"].OneOf(when.DefaultIfEmpty().SelectMany(kind => PlacesOf(kind, line)).Distinct());
        var output = ReadOutput(trip.Required("output"));
        var isSwitch = output?.Range is null;
        var (trippedEntry, normalEntry) = isSwitch ? (trip["tripped"], trip["normal"]) : (trip.Required("tripped"), trip.Required("normal"));
        if (output is null)
        {
            return null;
        }

        var (tripped, normal) = (ReadValue(trippedEntry, output), ReadValue(normalEntry, output));
        if (isSwitch)
        {
            tripped ??= 1 - (normal ?? 0);
            normal ??= 1 - tripped;
        }

        if (tripped is not null && tripped == normal)
        {
            normalEntry.Reject("must differ from 'tripped'.");
        }

        return new(output, when, priority, location, tripped ?? 0, normal ?? 0);
    }

    private static List<AlarmKind> ReadFindings(Entry when, LineDefinition line)
    {
        List<AlarmKind> kinds = [];
        var entries = when.IsList ? when.List() : [when];
        if (entries.Count == 0)
        {
            when.Reject("needs at least one kind of alarm.");
        }

        foreach (var entry in entries)
        {
            if (entry.Choice<AlarmKind>() is not { } kind)
            {
                continue;
            }

            if (NotFindings.Contains(kind))
            {
                entry.Reject("cannot trip an output: it is no finding about the line. Let the PLC watch a 'heartbeat' instead.");
            }
            else if (kind == AlarmKind.Limit ? !line.Limits.Any(limit => limit.Settings.Enabled) : line.Alarms.GetValueOrDefault(kind) is { Enabled: false })
            {
                entry.Reject("is not enabled under this line's 'alarms', so it could never trip.");
            }

            kinds.Add(kind);
        }

        return kinds;
    }

    private static IEnumerable<string> PlacesOf(AlarmKind kind, LineDefinition line) =>
        kind == AlarmKind.Limit ? line.Limits.Select(limit => limit.Tag.Name) : line.Route.Segments.Select(segment => segment.Name);

    private PublishedSignal? ReadPublished(Section published, LineDefinition line)
    {
        var signals = Publishable(line);
        var (signal, outputEntry, unknown) = (published.Required("signal").OneOf(signals.Keys), published.Required("output"), published["unknown"]);
        if (ReadOutput(outputEntry) is not { } output || signal is null)
        {
            return null;
        }

        var (wanted, has) = (signals[signal], output.Unit.Dimension);
        if (wanted != has && !(wanted is Dimension.None or Dimension.Fraction && has is Dimension.None or Dimension.Fraction))
        {
            outputEntry.Reject($"cannot carry {signal}, which needs {(wanted == Dimension.None ? "no unit" : $"a unit of {QuantityText.Offer(wanted)}")}.");
        }
        else if (output.Range is null)
        {
            outputEntry.Reject("has no 'range', which makes it a switch. A published signal needs one.");
        }

        return new(output, signal, ReadValue(unknown, output));
    }

    private static Dictionary<string, Dimension> Publishable(LineDefinition line) => new()
    {
        [SignalNames.State] = Dimension.None,
        [SignalNames.Flow] = Dimension.Flow,
        [SignalNames.SafeStop] = Dimension.Time,
        [SignalNames.LossRatio] = line.Route.Segments.Count > 0 ? Dimension.Fraction : Dimension.None,
    };

    private TagDefinition? ReadHeartbeat(Entry entry)
    {
        var output = ReadOutput(entry);
        if (output is not null && (output.Unit.Dimension != Dimension.None || output.OutputRange.Span < 1))
        {
            entry.Reject("must be a switch, or a counter with no unit and a 'range' of at least 1.");
        }

        return output;
    }

    private TagDefinition? ReadOutput(Entry entry)
    {
        if (entry.Reference(tags, "tags") is not { } tag)
        {
            return null;
        }

        if (!tag.IsOutput)
        {
            entry.Reject("is not an output. Only a tag with 'output: true' is ever written.");
            return null;
        }

        if (tag.Address is { } address && (address.Source.Name, address.Node, address.Element) is var node && !_uses.TryAdd(node, entry))
        {
            entry.Reject($"is written by {_uses[node].Path} already. A node has one use; 'when' takes a list of alarms.");
        }

        return tag;
    }

    private static double? ReadValue(Entry entry, TagDefinition output) =>
        output.Range is { } range ? entry.Quantity(output.Unit.Dimension, new Bounds(range.Min, range.Max))
        : entry.Text() is not { } text ? null
        : text is "0" or "1" ? entry.Integer(0, 1)
        : entry.Switch() is { } isOn ? Convert.ToDouble(isOn)
        : null;
}
