using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Protection;

/// <summary>Decides whether one output is tripped.</summary>
internal sealed class TripWatch(TripDefinition definition, Output output, ProtectionMode mode, ProtectionLog log)
{
    private string _whyNormal = "No finding calls for it.";

    // The alarms that called for the trip at the last scan; null before the first.
    private Alarm[]? _standing;

    public TripDefinition Definition => definition;

    public Output Output => output;

    public string Node { get; } = $"{definition.Output.Address!.Source.Name} {definition.Output.Address.Node} {definition.Output.Address.Element}".TrimEnd();

    public Trip? Trip { get; private set; }

    public TripOverride? Override { get; private set; }

    public bool IsLatched => Trip is { IsLatched: true };

    public bool IsFindingPresent => _standing is { Length: > 0 };

    /// <summary>Goes on from an earlier run or plant file. Advice does not become a trip when its line is armed.</summary>
    public void Resume(Trip? trip, TripOverride? leave) =>
        (Trip, Override) = (trip is { IsLatched: true } || mode == ProtectionMode.Advisory ? trip : null, leave);

    /// <param name="isLineSeen">The scan holds readings of the line.</param>
    public void Evaluate(Scan scan, IReadOnlyList<Alarm> alarms, bool isLineSeen)
    {
        var before = _standing;
        _standing = alarms.Count == 0 ? [] : [.. alarms.Where(definition.IsCalledForBy)];
        if (Override is { } leave && (scan.Elapsed >= leave.Ends || !_standing.All(leave.Covers)))
        {
            Override = null;
        }

        if (IsFindingPresent && Trip is null && Override is null && mode != ProtectionMode.Off && Confirmed(_standing, before, scan.Time) is { } alarm)
        {
            Begin(alarm, scan.Time);
        }
        else if (!IsFindingPresent && Trip is { IsLatched: false })
        {
            End(ProtectionChange.Advised, scan.Time, null, "The finding has gone. Armed, the output would stay tripped until a reset.");
        }

        // An output is released only on knowledge: not while its finding stands, nor before its line has been seen.
        var mayBeNormal = (!IsFindingPresent || Override is not null) && (output.Wanted is not null || isLineSeen);
        output.Want(Trip is not null ? definition.Tripped : mayBeNormal ? definition.Normal : null, Trip?.Reason ?? _whyNormal);
    }

    /// <exception cref="ResetRefusedException">The finding stands, and no override was asked for.</exception>
    public void Reset(ResetRequest request, IReadOnlyList<Alarm> alarms, DateTimeOffset time, TimeSpan elapsed)
    {
        var reason = request.Reason;
        if (alarms.Where(definition.IsCalledForBy).ToArray() is [var first, ..] standing)
        {
            var length = request.Override ?? throw new ResetRefusedException(
                $"The {first.Key.Kind.Name()} alarm {first.Id} has not cleared, so {output.Tag.Name} would trip again. "
                + "To release it all the same, give an override time and a reason.");
            Override = new(elapsed + length, time + length, standing.Max(alarm => alarm.Id), standing.Max(alarm => alarm.Priority));
            reason = $"Overridden for {Figure.Duration(length.TotalSeconds)} while alarm {first.Id} stands. {reason}";
        }

        _whyNormal = $"Reset by {request.User}.";
        End(ProtectionChange.Reset, time, request.User, reason);
    }

    // An alarm goes on standing while its input is unknown. Only a detector's fresh word trips: a new alarm, or new evidence for one.
    private static Alarm? Confirmed(Alarm[] standing, Alarm[]? before, DateTimeOffset now) => standing
        .Where(alarm => alarm.RaisedAt == now || before?.All(seen => !ReferenceEquals(seen.Evidence, alarm.Evidence)) == true)
        .MaxBy(alarm => alarm.Priority);

    private void Begin(Alarm alarm, DateTimeOffset time)
    {
        var place = alarm.Key.Location is { } location ? $" at {location}" : "";
        var reason = $"Alarm {alarm.Id}, {alarm.Key.Kind.Name()}{place}: {alarm.Evidence.Text}";
        Trip = new(log.NextTripId(), output.Line, output.Tag.Name, Node, time, alarm.Id, reason, IsLatched: mode == ProtectionMode.Armed);
        log.Add(new(time, output.Line, output.Tag.Name, Trip.IsLatched ? ProtectionChange.Tripped : ProtectionChange.Advised)
        {
            Value = output.Tag.Unit.FromSi(definition.Tripped),
            Reason = reason,
            Trip = Trip,
        });
    }

    private void End(ProtectionChange change, DateTimeOffset time, string? user, string? reason)
    {
        var normal = output.Tag.Unit.FromSi(definition.Normal);
        log.Add(new(time, output.Line, output.Tag.Name, change) { Value = normal, User = user, Reason = reason, Trip = Trip });
        Trip = null;
    }
}

/// <param name="Override">For how long the output may stay released though its finding stands.</param>
internal sealed record ResetRequest(string User, string? Reason = null, TimeSpan? Override = null);
