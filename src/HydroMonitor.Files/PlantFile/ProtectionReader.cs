using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads each line's <c>protection:</c>, and sees that no node of the plant is written for two purposes.</summary>
internal sealed class ProtectionReader(IReadOnlyDictionary<string, TagDefinition?> tags)
{
    // These say that something is unknown, or that we ourselves are in trouble. Neither may trip a plant.
    private static readonly AlarmKind[] NotFindings = [AlarmKind.InstrumentFault, AlarmKind.SourceLost, AlarmKind.System];

    private readonly Dictionary<(string Source, string Node, int? Element), Entry> _uses = [];

    public ProtectionDefinition? Read(Entry entry, LineDefinition line)
    {
        if (entry.Section() is not { } protection)
        {
            return null;
        }

        List<Action<LineAbilities>> checks = [];
        entry.CheckWhenSound(plant =>
        {
            var abilities = LineAbilities.Of(line, plant);
            checks.ForEach(check => check(abilities));
        });
        return new(
            protection["mode"].Choice<ProtectionMode>() ?? ProtectionMode.Advisory,
            [.. protection["trips"].Sections().Select(trip => ReadTrip(trip, line, checks)).OfType<TripDefinition>()],
            [.. protection["publish"].Sections().Select(signal => ReadPublished(signal, checks)).OfType<PublishedSignal>()],
            ReadHeartbeat(protection["heartbeat"]));
    }

    private TripDefinition? ReadTrip(Section trip, LineDefinition line, List<Action<LineAbilities>> checks)
    {
        var when = ReadFindings(trip.Required("when"), checks);
        var priority = trip["priority"].Choice<Priority>() ?? Priority.Low;
        var places = ReadPlaces(trip["location"], when, line);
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

        return new(output, when, priority, places, tripped ?? 0, normal ?? 0);
    }

    private static List<AlarmKind> ReadFindings(Entry when, List<Action<LineAbilities>> checks)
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

            checks.Add(line =>
            {
                if (!line.Findings.Contains(kind))
                {
                    entry.Reject("is never raised on this line, so it could never trip. The line lacks the instruments or settings for it, "
                        + "or 'alarms' disables it.");
                }
            });
            kinds.Add(kind);
        }

        return kinds;
    }

    private static HashSet<string>? ReadPlaces(Entry location, List<AlarmKind> when, LineDefinition line)
    {
        if (!location.IsGiven || when.Count == 0)
        {
            return null;
        }

        if (when is [AlarmKind.Limit])
        {
            return [location.OneOf(line.Limits.Select(limit => limit.Tag.Name)) ?? ""];
        }

        if (!when.TrueForAll(kind => kind is AlarmKind.Plugging or AlarmKind.Leak))
        {
            location.Reject("applies only to plugging and leak, which name a segment, or to limit alone, which names a tag.");
            return null;
        }

        // While a tap is lost, its alarm names the longer span that holds the segment.
        var segments = line.Route.Segments.Select(segment => segment.Name).ToList();
        var next = segments.IndexOf(location.OneOf(segments) ?? "") + 1;
        var taps = line.Route.Taps.Select(tap => tap.Tag.Name).ToArray();
        var ends = taps[next..].Append(Monitoring.Profile.RouteModel.Outlet);
        return [.. from upstream in taps[..next] from downstream in ends select $"{upstream}..{downstream}"];
    }

    private PublishedSignal? ReadPublished(Section published, List<Action<LineAbilities>> checks)
    {
        var (signal, outputEntry, unknown) = (published.Required("signal"), published.Required("output"), published["unknown"]);
        if (ReadOutput(outputEntry) is not { } output)
        {
            return null;
        }

        if (output.Range is null)
        {
            outputEntry.Reject("has no 'range', which makes it a switch. A published signal needs one.");
        }

        checks.Add(line =>
        {
            var signals = line.Signals.ToDictionary(each => each.Name, each => each.Dimension);
            if (signal.OneOf(signals.Keys) is { } name && signals[name] is var wanted && !CanCarry(output.Unit.Dimension, wanted))
            {
                outputEntry.Reject($"cannot carry {name}, which needs {(wanted == Dimension.None ? "no unit" : $"a unit of {QuantityText.Offer(wanted)}")}.");
            }
        });
        return new(output, signal.Text() ?? "", ReadValue(unknown, output));
    }

    private static bool CanCarry(Dimension output, Dimension signal) =>
        output == signal || (output is Dimension.None or Dimension.Fraction && signal is Dimension.None or Dimension.Fraction);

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
