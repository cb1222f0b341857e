using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Storage.History.Upkeep;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.TestSupport;
using static HydroMonitor.Storage.Tests.History.Rig;

namespace HydroMonitor.Storage.Tests.History;

public sealed class EventWritingTests
{
    [Fact]
    public async Task The_journal_is_copied_once_and_each_alarm_shows_its_latest_state()
    {
        await using var rig = await StartAsync();
        using var folder = new TemporaryFolder();
        using var journal = new AlarmJournal(DataFolder.Open(folder.Path));
        var raised = Raised(1, Noon);
        journal.Append([raised]);
        Assert.Equal(1, await CopyAsync(rig, journal));

        journal.Append([Ended(raised, Noon.AddMinutes(5)) with { User = "o'brien", Reason = "zero \0 and \"quotes\"" }]);

        Assert.Equal(1, await CopyAsync(rig, journal));
        Assert.Equal(0, await CopyAsync(rig, journal));
        Assert.Equal(
            ["03-10 12:00:00 L plugging PT1..PT2 high raised 31.5 - -", "03-10 12:05:00 L plugging PT1..PT2 high cleared - o'brien zero \uFFFD and \"quotes\""],
            await rig.RowsAsync("SELECT time, line, kind, location, priority, change, inputs->0->>'value', user_name, reason FROM alarm_events ORDER BY time"));
        Assert.Equal(["03-10 12:00:00 03-10 12:05:00 normal"], await rig.RowsAsync("SELECT raised_at, cleared_at, state FROM alarms"));
    }

    [Fact]
    public async Task A_journal_restored_from_a_backup_has_its_new_events_copied_though_their_numbers_are_old()
    {
        await using var rig = await StartAsync();
        using TemporaryFolder before = new(), after = new();
        using AlarmJournal original = new(DataFolder.Open(before.Path)), restored = new(DataFolder.Open(after.Path));
        original.Append([Raised(1, Noon), Raised(2, Noon.AddHours(1))]);
        restored.Append([Raised(1, Noon), Raised(2, Noon.AddHours(2))]);

        await CopyAsync(rig, original);
        await CopyAsync(rig, restored);

        Assert.Equal(
            ["03-10 12:00:00", "03-10 13:00:00", "03-10 14:00:00"], await rig.RowsAsync("SELECT time FROM alarm_events ORDER BY time"));
    }

    [Fact]
    public async Task Retention_keeps_an_old_alarm_that_still_stands()
    {
        await using var rig = await StartAsync();
        AlarmEvent[] events = [Raised(1, Noon), Ended(Raised(1, Noon), Noon.AddHours(1)), Raised(2, Noon.AddHours(2))];
        await new AlarmWriter(rig.Connection, rig.Worker)
            .WriteAsync([.. events.Select((change, i) => new JournalEntry(i + 1, change))], Token);

        await Retention.ApplyAsync(rig.Connection, new(Alarms: TimeSpan.FromDays(30)), Noon.AddYears(1), Token);

        Assert.Equal(["2", "2"], await rig.RowsAsync("SELECT alarm_id FROM alarm_events UNION ALL SELECT alarm_id FROM alarms"));
    }

    [Fact]
    public async Task Baselines_restarts_and_protective_writes_are_stored_once()
    {
        await using var rig = await StartAsync();
        var memory = new LineMemory
        {
            Baseline = new() { Version = 2, LearnedAt = Noon, RequestedBy = "operator" },
            Restarts = [new(Noon, TimeSpan.FromHours(2), 30e5, 28e5, 1.5)],
        };
        var engine = new Monitoring.Engine(EngineOf().Plant, new([], 0), new Dictionary<string, LineMemory> { ["L"] = memory });
        Evaluate(engine, Noon);
        var write = new ProtectiveWriteRecord(Noon, "L", "XY1", "failed", 1, null, null, "plugging", "No answer.");
        HistoryRecord[] records = [.. engine.MemoryChanges.SelectMany(HistoryRecord.GainedIn), HistoryRecord.Of(write)];

        await HistoryRecord.WriteAsync(rig.Connection, records, Token);
        await HistoryRecord.WriteAsync(rig.Connection, records, Token);

        Evaluate(engine, Noon.AddSeconds(1));

        Assert.Empty(engine.MemoryChanges);
        Assert.Equal(["L 2 operator 2"], await rig.RowsAsync("SELECT line, version, requested_by, baseline->>'version' FROM baselines"));
        Assert.Equal(["03-10 12:00:00 L 7200 3000000 2800000 1.5"], await rig.RowsAsync("TABLE restarts"));
        Assert.Equal(["03-10 12:00:00 L XY1 failed 1 - - plugging No answer."], await rig.RowsAsync("TABLE protective_writes"));
    }

    private static async Task<long> CopyAsync(Rig rig, AlarmJournal journal)
    {
        await LineClaims.ClaimAsync(rig.Connection, rig.Worker, "Works", ["L"], Token);
        return (await new AlarmWriter(rig.Connection, rig.Worker).CopyAsync(journal, Token)).Added;
    }

    private static AlarmEvent Raised(long id, DateTimeOffset time) => new(time, AlarmChange.Raised, new()
    {
        Id = id,
        Key = new("L", AlarmKind.Plugging, "PT1..PT2"),
        Priority = Priority.High,
        State = AlarmState.Unacknowledged,
        RaisedAt = time,
        Evidence = new("The loss is 40 % above normal.", "Flush."),
        Inputs = [new("PT1", 31.5, "bar")],
    });

    private static AlarmEvent Ended(AlarmEvent raised, DateTimeOffset time) =>
        new(time, AlarmChange.Cleared, raised.Alarm with { State = AlarmState.Normal, ClearedAt = time });
}
