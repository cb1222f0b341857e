using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Worker;

namespace HydroMonitor.Api.Trends;

/// <summary>
/// Keeps the last hours of every signal and tag in a fixed amount of memory, so that trends need no database for the recent past.
/// The larger the plant, the further apart its samples. Use it under the engine's lock.
/// </summary>
internal sealed class RecentSamples : IEngineObserver
{
    private static readonly TimeSpan Span = TimeSpan.FromHours(6);

    private const int MostValues = 4 << 20;
    private const int MostRows = 4320;
    private const int FewestRows = 24;

    private Engine? _engine;
    private Dictionary<string, Dictionary<string, float[]>> _columns = [];
    private (LineMonitor Line, float[][] Signals, float[][] Tags)[] _lines = [];
    private DateTimeOffset[] _times = [];
    private long _written;
    private TimeSpan? _due;

    /// <summary>The time between samples.</summary>
    public TimeSpan Step { get; private set; }

    /// <summary>When the oldest sample was taken; null before the first.</summary>
    public DateTimeOffset? Oldest => _written == 0 ? null : _times[Math.Max(0, _written - _times.Length) % _times.Length];

    public static IEnumerable<string> SignalsOf(LineMonitor line) => line.Signals.Select(signal => signal.Name);

    public static IEnumerable<string> TagsOf(LineMonitor line) => line.Definition.Tags.Select(tag => tag.Name);

    public void OnScan(Engine engine, Scan scan)
    {
        if (engine != _engine)
        {
            Adopt(engine);
        }

        if (scan.Elapsed < _due)
        {
            return;
        }

        // Half a scan early, or jitter would make every other sample wait for one scan more.
        _due = scan.Elapsed + Step - (engine.Plant.Scan / 2);
        var row = (int)(_written++ % _times.Length);
        _times[row] = scan.Time;
        foreach (var (line, signals, tags) in _lines)
        {
            for (var i = 0; i < signals.Length; i++)
            {
                signals[i][row] = (float)line.SignalValues[i];
            }

            for (var i = 0; i < tags.Length; i++)
            {
                var tag = line.Definition.Tags[i];
                var reading = scan.Readings[tag.Index];
                tags[i][row] = reading.Quality == Quality.Bad ? float.NaN : (float)tag.Unit.ToSi(reading.Value);
            }
        }
    }

    /// <summary>The samples of one signal or tag within a range, in SI and in the order taken; NaN where it was unknown.</summary>
    public List<Sample> Read(string line, string signal, DateTimeOffset from, DateTimeOffset to)
    {
        List<Sample> samples = [];
        if (_columns.GetValueOrDefault(line)?.GetValueOrDefault(signal) is { } column)
        {
            for (var index = Math.Max(0, _written - _times.Length); index < _written; index++)
            {
                var row = (int)(index % _times.Length);
                if (_times[row] >= from && _times[row] <= to)
                {
                    samples.Add(new(_times[row], column[row]));
                }
            }
        }

        return samples;
    }

    // A changed plant file keeps the past of whatever it still has, unless the plant has outgrown the memory.
    private void Adopt(Engine engine)
    {
        var width = engine.Lines.Sum(line => line.Signals.Count + line.Definition.Tags.Count);
        var rows = Math.Clamp(MostValues / Math.Max(1, width), FewestRows, MostRows);
        if (_times.Length == 0 || rows < _times.Length / 2)
        {
            (_times, _written, _columns) = (new DateTimeOffset[rows], 0, []);
        }

        _columns = engine.Lines.ToDictionary(line => line.Definition.Name, ColumnsOf);
        _lines = [.. engine.Lines.Select(line => (line, Pick(line, SignalsOf(line)), Pick(line, TagsOf(line))))];
        Step = engine.Plant.Scan * Math.Ceiling(Span / _times.Length / engine.Plant.Scan);
        _engine = engine;
    }

    private Dictionary<string, float[]> ColumnsOf(LineMonitor line)
    {
        var kept = _columns.GetValueOrDefault(line.Definition.Name);
        return SignalsOf(line).Concat(TagsOf(line)).Distinct()
            .ToDictionary(name => name, name => kept?.GetValueOrDefault(name) ?? [.. Enumerable.Repeat(float.NaN, _times.Length)]);
    }

    private float[][] Pick(LineMonitor line, IEnumerable<string> names) => [.. names.Select(name => _columns[line.Definition.Name][name])];
}
