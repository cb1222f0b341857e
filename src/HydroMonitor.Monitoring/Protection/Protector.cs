using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Protection;

/// <summary>
/// Turns an engine's findings into writes, which its caller carries out. The engine does not know of it, so a replay cannot write.
/// It knows no socket, database or clock, and is not thread-safe.
/// </summary>
/// <param name="latched">The trips that an earlier run left latched.</param>
internal sealed class Protector(IReadOnlyList<Trip> latched, long lastTripId)
{
    private readonly ProtectionLog _log = new(lastTripId);
    private Engine? _engine;
    private LineProtector[] _lines = [];
    private (DateTimeOffset Time, TimeSpan Elapsed) _now;

    /// <summary>Follows a scan that the engine has just evaluated. Another engine than the last means another plant file.</summary>
    /// <returns>The writes that are due. Each must be answered with <see cref="Complete"/>.</returns>
    public List<OutputWrite> Evaluate(Engine engine, Scan scan)
    {
        _now = (scan.Time, scan.Elapsed);
        if (engine != _engine)
        {
            Adopt(engine);
        }

        List<OutputWrite> due = [];
        foreach (var line in _lines)
        {
            line.Evaluate(scan, engine.Alarms, due);
        }

        return due;
    }

    /// <param name="readBack">In the tag's own unit.</param>
    /// <param name="problem">Why it could not be written or read back.</param>
    public void Complete(OutputWrite write, double? readBack, string? problem, DateTimeOffset time)
    {
        if (write.Output.Complete(write, readBack, problem, time) is { } happened)
        {
            _log.Add(happened);
        }
    }

    /// <summary>Releases a latch. Its output returns to normal at the next scan.</summary>
    /// <exception cref="ResetRefusedException">The trip is not latched, or its finding stands and no override was asked for.</exception>
    public void Reset(long tripId, ResetRequest request, AlarmManager alarms, DateTimeOffset time)
    {
        var watch = _lines.SelectMany(line => line.Trips).FirstOrDefault(watch => watch.IsLatched && watch.Trip?.Id == tripId)
            ?? throw new ResetRefusedException($"No trip {tripId} is latched. Someone may have reset it already.");
        watch.Reset(request, alarms.OpenOn(watch.Output.Line), time, _now.Elapsed);
    }

    /// <param name="line">Null for every line that has protection.</param>
    public LineProtectionStatus[] Status(string? line = null) =>
        [.. _lines.Where(each => line is null || each.Name == line).Select(each => each.Status())];

    /// <summary>The lines that have a latched trip.</summary>
    public HashSet<string> TrippedLines() => [.. _lines.Where(line => line.Trips.Any(watch => watch.IsLatched)).Select(line => line.Name)];

    /// <summary>What has happened since the last call, in order. Journal it before carrying out the writes.</summary>
    public ProtectionEvent[] TakeEvents() => _log.Take();

    private void Adopt(Engine engine)
    {
        var earlier = _lines.SelectMany(line => line.Trips).ToArray();
        var trips = _engine is null ? latched : [.. earlier.Select(watch => watch.Trip).OfType<Trip>()];
        Array.ForEach(_lines, line => line.Retire());

        var sources = engine.Plant.Sources.Index().ToDictionary(source => source.Item.Name, source => source.Index);
        _engine = engine;
        _lines =
        [
            .. engine.Lines.Where(line => line.Definition.Protection is not null)
                .Select(line => new LineProtector(line, line.Definition.Protection!, sources, _log)),
        ];
        HandOver(trips, earlier.Where(watch => watch.Override is not null).ToDictionary(watch => watch.Output.Tag.Name, watch => watch.Override));

        var watched = _lines.SelectMany(line => line.AlarmKeys).ToHashSet();
        foreach (var alarm in engine.Alarms.Present.Where(alarm => OutputAlarm.IsOne(alarm.Key) && !watched.Contains(alarm.Key)))
        {
            engine.Alarms.Clear(alarm.Key, "The output is no longer armed.");
        }
    }

    private void HandOver(IReadOnlyList<Trip> trips, Dictionary<string, TripOverride?> overrides)
    {
        var (byNode, byName, unclaimed) = (trips.ToLookup(trip => trip.Node), trips.ToLookup(trip => trip.Output), trips.ToHashSet());
        var watches = _lines.SelectMany(line => line.Trips).ToArray();
        var nodes = watches.Select(watch => watch.Node).ToHashSet();
        foreach (var watch in watches)
        {
            // A latch belongs to its node. It goes by its tag's name only where the node itself was changed.
            var name = watch.Output.Tag.Name;
            var heirs = byNode[watch.Node].Concat(byName[name].Where(trip => !nodes.Contains(trip.Node)));
            watch.Resume(heirs.FirstOrDefault(unclaimed.Remove), overrides.GetValueOrDefault(name));
        }

        foreach (var trip in trips.Where(trip => trip.IsLatched && unclaimed.Contains(trip)))
        {
            _log.Add(new(_now.Time, trip.Line, trip.Output, ProtectionChange.Reset)
            {
                Reason = "The plant file no longer has this trip. Its output was left as it was.",
                Trip = trip,
            });
        }
    }
}
