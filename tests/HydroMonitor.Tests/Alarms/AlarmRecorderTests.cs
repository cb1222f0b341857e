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

public sealed class AlarmRecorderTests
{
    [Fact]
    public void While_the_disk_refuses_changes_wait_under_a_system_alarm_and_none_is_lost()
    {
        using var folder = new TemporaryFolder();
        using var journal = new AlarmJournal(DataFolder.Open(folder.Path));
        using var disk = new SqliteConnection($"Data Source={folder.PathOf("alarms.db")};Pooling=false");
        var (alarms, system, clock) = (new AlarmManager(), new SystemAlarms(), new FakeTimeProvider());
        var engine = new Engine(PlantReader.Parse(TestService.QuietPlant), alarms);
        var recorder = new AlarmRecorder(journal, system, clock, NullLogger<AlarmRecorder>.Instance);
        disk.Open();
        disk.Execute("CREATE TRIGGER refuse BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'disk is full'); END");

        alarms.Report(new(new("paste-1", AlarmKind.Plugging, null), Priority.High, new("Evidence.", "Action.")));
        Scan();
        Scan();
        Assert.Contains("disk is full", alarms.FindPresent(new(null, AlarmKind.System, "alarm-journal"))!.Evidence.Text, StringComparison.Ordinal);
        Assert.Empty(journal.ReadAfter(0, 10));

        disk.Execute("DROP TRIGGER refuse");
        clock.Advance(TimeSpan.FromSeconds(10));
        Scan();
        Scan();
        Assert.Equal(
            [(AlarmKind.Plugging, AlarmChange.Raised), (AlarmKind.System, AlarmChange.Raised), (AlarmKind.System, AlarmChange.Cleared)],
            journal.ReadAfter(0, 10).Select(entry => (entry.Event.Alarm.Key.Kind, entry.Event.Change)));

        void Scan()
        {
            system.ApplyTo(alarms);
            recorder.OnAlarmEvents(engine, alarms.TakeEvents());
        }
    }
}
