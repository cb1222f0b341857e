using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Protection;

/// <summary>One line's trips, published signals and heartbeat.</summary>
internal sealed class LineProtector
{
    private readonly LineMonitor _monitor;
    private readonly LineInputs _inputs;
    private readonly TripWatch[] _trips;
    private readonly (PublishedSignal Definition, Output Output)[] _published;
    private readonly Output? _heartbeat;
    private readonly Output[] _outputs;
    private readonly OutputAlarm[] _alarms;

    /// <param name="sources">Each source's place in a scan, by name.</param>
    public LineProtector(LineMonitor monitor, ProtectionDefinition definition, IReadOnlyDictionary<string, int> sources, ProtectionLog log)
    {
        (_monitor, _inputs, Mode) = (monitor, new(monitor.Definition, sources), definition.Mode);
        _trips = [.. definition.Trips.Select(trip => new TripWatch(trip, Open(trip.Output, OutputRole.Trip), Mode, log))];
        _published = [.. definition.Published.Select(signal => (signal, Open(signal.Output, OutputRole.Signal)))];
        _heartbeat = definition.Heartbeat is { } heartbeat ? Open(heartbeat, OutputRole.Heartbeat) : null;
        _outputs =
        [
            .. _trips.Select(trip => trip.Output),
            .. _published.Select(signal => signal.Output),
            .. _heartbeat is null ? [] : new[] { _heartbeat },
        ];
        _alarms = Mode == ProtectionMode.Armed ? [.. _outputs.Select(output => new OutputAlarm(output))] : [];

        Output Open(TagDefinition tag, OutputRole role) => new(Name, tag, role, sources[tag.Address!.Source.Name]);
    }

    public string Name => _monitor.Definition.Name;

    public ProtectionMode Mode { get; }

    public IReadOnlyList<TripWatch> Trips => _trips;

    public IEnumerable<AlarmKey> AlarmKeys => _alarms.Select(alarm => alarm.Key);

    public void Evaluate(Scan scan, AlarmManager alarms, List<OutputWrite> due)
    {
        foreach (var output in _outputs)
        {
            output.Observe(scan);
        }

        var (open, isSeen) = (alarms.OpenOn(Name), _inputs.AreDelivered(scan));
        foreach (var trip in _trips)
        {
            trip.Evaluate(scan, open, isSeen);
        }

        foreach (var (signal, output) in _published)
        {
            var value = _monitor.Signal(signal.Signal);
            output.Want(double.IsNaN(value) ? signal.Unknown : value, signal.Signal);
        }

        // A line that cannot be seen is not being protected, and the PLC must be able to tell.
        _heartbeat?.Want(isSeen ? NextBeat(_heartbeat) : null, "Heartbeat.");
        foreach (var output in _outputs)
        {
            if (Mode == ProtectionMode.Armed && output.TakeWrite(scan) is { } write)
            {
                due.Add(write);
            }
        }

        foreach (var alarm in _alarms)
        {
            alarm.Update(alarms);
        }
    }

    public void Retire() => Array.ForEach(_outputs, output => output.Retire());

    public LineProtectionStatus Status() => new(Name, Mode,
    [
        .. _trips.Select(trip => StatusOf(trip.Output) with
        {
            When = trip.Definition.When,
            Trip = trip.Trip,
            FindingPresent = trip.IsFindingPresent,
            OverrideUntil = trip.Override?.Until,
        }),
        .. _published.Select(signal => StatusOf(signal.Output) with { Signal = signal.Definition.Signal }),
        .. _outputs.Where(output => output == _heartbeat).Select(StatusOf),
    ]);

    // It counts on from what was written, not from the scans, so that a slow link cannot show the PLC the same value twice.
    private static double NextBeat(Output heartbeat)
    {
        var (range, next) = (heartbeat.Tag.OutputRange, (heartbeat.Written ?? heartbeat.ReadBack) + 1);
        return next >= range.Min && next <= range.Max ? next.Value : range.Min;
    }

    private OutputStatus StatusOf(Output output) =>
        new(output.Tag, output.Role, Mode == ProtectionMode.Off ? null : output.Wanted, output.ReadBack, output.Problem);
}

internal sealed record LineProtectionStatus(string Line, ProtectionMode Mode, IReadOnlyList<OutputStatus> Outputs);

/// <param name="Value">What is, or would be, written; in the tag's own unit, as is <paramref name="ReadBack"/>.</param>
internal sealed record OutputStatus(TagDefinition Tag, OutputRole Role, double? Value, double? ReadBack, string? Problem)
{
    public IReadOnlyList<AlarmKind> When { get; init; } = [];

    public string? Signal { get; init; }

    public Trip? Trip { get; init; }

    public bool FindingPresent { get; init; }

    public DateTimeOffset? OverrideUntil { get; init; }
}
