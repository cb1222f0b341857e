namespace HydroMonitor.Monitoring.Alarms;

/// <summary>Works out <see cref="AlarmFigures"/> in one pass over a period's events.</summary>
internal sealed class AlarmTally
{
    private const int FloodStartsAbove = 10;
    private const int FloodEndsBelow = 5;
    private const int Listed = 10;
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan ChatterSpan = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan StaleAfter = TimeSpan.FromHours(24);

    private readonly Dictionary<string, int> _byPriority = Names.Of<Priority>().Keys.ToDictionary(name => name, _ => 0);
    private readonly Dictionary<AlarmKey, int> _byKey = [];
    private readonly Dictionary<AlarmKey, List<DateTimeOffset>> _raises = [];
    private readonly List<double> _responses = [];
    private readonly DateTimeOffset _start;
    private readonly int[] _rate;

    private AlarmTally(DateTimeOffset from, DateTimeOffset to)
    {
        _start = from.AddTicks(-(from.UtcTicks % Interval.Ticks));
        _rate = new int[(int)Math.Ceiling((to - _start) / Interval)];
    }

    /// <param name="to">Not itself included.</param>
    /// <param name="open">The alarms as they stand <paramref name="now"/>.</param>
    public static AlarmFigures Of(IEnumerable<AlarmEvent> events, DateTimeOffset from, DateTimeOffset to, IEnumerable<Alarm> open, DateTimeOffset now)
    {
        var tally = new AlarmTally(from, to);
        foreach (var change in events.Where(change => change.Time >= from && change.Time < to))
        {
            tally.Add(change);
        }

        var (total, floods) = (tally._rate.Sum(), tally.Floods());
        return new(
            from,
            to,
            total,
            total / ((to - from) / Interval),
            tally._rate.Max(),
            [.. tally._rate.Select((count, index) => new AlarmRate(tally.StartOf(index), count))],
            floods.Sum(flood => (flood.To - flood.From) / Interval) / tally._rate.Length,
            floods,
            Worst(tally._raises.Where(raises => Chatters(raises.Value)).Select(raises => KeyValuePair.Create(raises.Key, raises.Value.Count))),
            Worst(tally._byKey),
            Stale(open, now),
            tally._byPriority,
            tally.Responses());
    }

    private static bool Chatters(List<DateTimeOffset> raises) =>
        raises.Zip(raises.Skip(2)).Any(pair => (pair.Second - pair.First).Duration() <= ChatterSpan);

    private static AlarmCount[] Worst(IEnumerable<KeyValuePair<AlarmKey, int>> counts) =>
        [.. counts.OrderByDescending(pair => pair.Value).Take(Listed).Select(
            pair => new AlarmCount(pair.Key.Line, pair.Key.Kind, pair.Key.Location, pair.Value))];

    private static StaleAlarm[] Stale(IEnumerable<Alarm> open, DateTimeOffset now) =>
    [
        .. open.Where(alarm => alarm.IsPresent && alarm.IsShown && now - alarm.RaisedAt > StaleAfter)
            .OrderBy(alarm => alarm.RaisedAt)
            .Select(alarm => new StaleAlarm(alarm.Id, alarm.Key.Line, alarm.Key.Kind, alarm.Key.Location, alarm.RaisedAt)),
    ];

    private void Add(AlarmEvent change)
    {
        var alarm = change.Alarm;
        if (change.Annunciates)
        {
            _rate[(change.Time - _start).Ticks / Interval.Ticks]++;
            _byPriority[alarm.Priority.Name()]++;
            _byKey[alarm.Key] = _byKey.GetValueOrDefault(alarm.Key) + 1;
        }

        // Shelved raises count too: shelving hides a chattering alarm, and does not cure it.
        if (change.Change == AlarmChange.Raised)
        {
            (_raises.GetValueOrDefault(alarm.Key) ?? (_raises[alarm.Key] = [])).Add(change.Time);
        }

        if (change.Change == AlarmChange.Acknowledged && alarm.AnnunciatedAt is { } called)
        {
            _responses.Add(Math.Max(0, (change.Time - called).TotalSeconds));
        }
    }

    private List<AlarmFlood> Floods()
    {
        List<AlarmFlood> floods = [];
        var end = 0;
        while (Array.FindIndex(_rate, end, count => count > FloodStartsAbove) is >= 0 and var first)
        {
            end = first + _rate.Skip(first).TakeWhile(count => count >= FloodEndsBelow).Count();
            floods.Add(new(StartOf(first), StartOf(end), _rate[first..end].Sum()));
        }

        return floods;
    }

    private ResponseTimes Responses()
    {
        _responses.Sort();
        double? Rank(int percent) => _responses.Count == 0 ? null : _responses[(((percent * _responses.Count) + 99) / 100) - 1];
        return new(_responses.Count, Rank(50), Rank(95), Rank(100));
    }

    private DateTimeOffset StartOf(int interval) => _start + (interval * Interval);
}
