using HydroMonitor.Alarms;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.Alarms;

public sealed class AlarmRecorderTests : IDisposable
{
    private static readonly AlarmKey Plug = new("paste-1", AlarmKind.Plugging, null);
    private static readonly AlarmReport Plugging = new(Plug, Priority.High, new("Evidence.", "Action."));

    private readonly TemporaryFolder _folder = new();
    private readonly AlarmManager _alarms = new();
    private readonly SystemAlarms _system = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly AlarmJournal _journal;
    private readonly AlarmRecorder _recorder;
    private readonly Engine _engine;

    public AlarmRecorderTests()
    {
        _journal = new(DataFolder.Open(_folder.Path));
        _recorder = new(_journal, _system, _clock, NullLogger<AlarmRecorder>.Instance);
        _engine = new(PlantReader.Parse(TestService.QuietPlant), _alarms);
    }

    [Fact]
    public void While_the_disk_refuses_changes_wait_under_a_system_alarm_and_none_is_lost()
    {
        FillDisk();
        _alarms.Report(Plugging);
        Scan();
        Assert.Contains("disk is full", _alarms.FindPresent(AlarmRecorder.Trouble)!.Evidence.Text, StringComparison.Ordinal);
        Assert.Empty(_journal.ReadAfter(0, 10));

        OnDisk("DROP TRIGGER refuse");
        Scan();

        Assert.Equal(
            [(Plug, AlarmChange.Raised), (AlarmRecorder.Trouble, AlarmChange.Raised), (AlarmRecorder.Trouble, AlarmChange.Cleared)],
            _journal.ReadAfter(0, 10).Select(entry => (entry.Event.Alarm.Key, entry.Event.Change)));
    }

    [Fact]
    public void Past_the_limit_of_waiting_changes_a_restart_still_finds_each_alarm_as_it_stands()
    {
        _alarms.Report(Plugging);
        Scan();
        FillDisk();
        for (var i = 0; i < 40_000; i++)
        {
            _alarms.Clear(Plug);
            _alarms.Report(Plugging);
        }

        _alarms.Acknowledge(40_001, 1, "shift");
        Scan();
        OnDisk("DROP TRIGGER refuse");
        Scan();

        Assert.Equal([(40_001, AlarmState.Acknowledged)], _journal.Restore().OpenOn("paste-1").Select(alarm => (alarm.Id, alarm.State)));
        Assert.Equal(AlarmState.Normal, _journal.ReadAlarm(1)[^1].Event.Alarm.State);
        Assert.Empty(_journal.ReadAlarm(20_000));
    }

    public void Dispose()
    {
        _journal.Dispose();
        _folder.Dispose();
    }

    private void FillDisk() => OnDisk("CREATE TRIGGER refuse BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'disk is full'); END");

    private void OnDisk(string sql)
    {
        using var database = new SqliteConnection($"Data Source={_folder.PathOf("alarms.db")};Pooling=false");
        database.Open();
        database.Execute(sql);
    }

    // Twice, since what the recorder says in one scan becomes an alarm in the next.
    private void Scan()
    {
        for (var i = 0; i < 2; i++)
        {
            _clock.Advance(TimeSpan.FromSeconds(10));
            _system.ApplyTo(_alarms);
            _recorder.OnAlarmEvents(_engine, _alarms.TakeEvents());
        }
    }
}
