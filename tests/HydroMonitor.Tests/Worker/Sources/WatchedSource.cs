using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using HydroMonitor.Worker.Sources;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.Worker.Sources;

/// <summary>A plant's one source, on real sockets but on a clock that only the test moves, so that no deadline passes by accident.</summary>
internal sealed class WatchedSource : IAsyncDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly Reading[] _readings;
    private readonly Task _running;

    public WatchedSource(string plant)
    {
        Plant = PlantReader.Parse(plant);
        Certificates = new CertificateStore(_folder.Path, "data", Clock);
        Source = new OpcUaTagSource(Plant, Plant.Sources[0], Certificates, Alarms, Clock, NullLogger.Instance);
        _readings = new Reading[Plant.Tags.Count];
        _running = Source.RunAsync(_stopping.Token);
    }

    public SettableClock Clock { get; } = new();

    public SystemAlarms Alarms { get; } = new();

    public PlantDefinition Plant { get; }

    public CertificateStore Certificates { get; }

    public ITagSource Source { get; }

    public SourceStatus Status { get; private set; }

    /// <summary>As of the last scan.</summary>
    public IReadOnlyList<Reading> Readings => _readings;

    /// <summary>Takes the latest values, and asks for the next.</summary>
    public void Scan()
    {
        Status = Source.CopyLatest(_readings);
        _ = Source.RefreshAsync();
    }

    /// <param name="step">How far the clock moves at each scan, in seconds.</param>
    public Task ScanUntilAsync(string what, Func<bool> condition, double step = 0.1) => Eventually.True(what, () =>
    {
        Clock.Advance(TimeSpan.FromSeconds(step));
        Scan();
        return condition();
    });

    public Task ReadsAsync(params Reading[] expected) =>
        ScanUntilAsync($"the readings are {string.Join(", ", expected)}", () => _readings.SequenceEqual(expected));

    public Task IsLostAsync(string cause) => ScanUntilAsync($"the source is lost with '{cause}'", () => Status.Problem?.Contains(cause) == true);

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await Eventually.True("the source stops", () =>
        {
            Clock.Advance(TimeSpan.FromSeconds(0.1));
            return _running.IsCompleted;
        });
        await _running;
        _stopping.Dispose();
        _folder.Dispose();
    }

    /// <summary>Its time of day can be set, as an administrator would, without moving its monotonic time.</summary>
    internal sealed class SettableClock : TimeProvider
    {
        private readonly FakeTimeProvider _steady = new(System.GetUtcNow());

        public TimeSpan Error { get; set; }

        public override long TimestampFrequency => _steady.TimestampFrequency;

        public void Advance(TimeSpan by) => _steady.Advance(by);

        public override DateTimeOffset GetUtcNow() => _steady.GetUtcNow() + Error;

        public override long GetTimestamp() => _steady.GetTimestamp();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            _steady.CreateTimer(callback, state, dueTime, period);
    }
}
