using System.IO.Compression;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Alarms;
using HydroMonitor.Storage.Local.Spooling;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.History;

public sealed class ProcessTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Data => _folder.PathOf("data");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_service_that_is_killed_with_a_backlog_stores_all_of_it_at_its_next_start()
    {
        var database = await TestPostgres.NewDatabaseAsync();
        await TestPostgres.AllowConnectionsAsync(database, false);
        await using (var first = Run("--database", database))
        {
            await first.AddressAsync();
            await Eventually.True("the outage is journaled", () => Journal().Exists(entry => entry.Event.Alarm.Key.Location == "history"));
            await first.StopAsync("KILL");
        }

        var (spooled, events) = (SpooledTimes(), Journal().Count);
        await TestPostgres.AllowConnectionsAsync(database, true);
        await using var second = Run("--database", database);
        await Query.EventuallyAsync(database, "SELECT FROM samples WHERE time > $1 LIMIT 1", spooled[^1]);

        Assert.Equal(0, await second.StopAsync());
        Assert.Equal(
            spooled,
            await Query.ColumnAsync<DateTimeOffset>(
                database, "SELECT time FROM samples WHERE signal = 'PT' AND time <= $1 ORDER BY 1", spooled[^1]));
        Assert.Equal(events, await Query.ValueAsync<long>(database, "SELECT count(*) FROM alarm_events WHERE sequence <= $1", events));
        Assert.Empty(SpooledTimes());
    }

    [Fact]
    public async Task The_private_server_dies_with_its_service_and_a_backup_of_the_running_pair_restores()
    {
        var (backup, restored) = (_folder.PathOf("backup.zip"), _folder.PathOf("restored"));
        await using var service = Run();
        await Eventually.True("history is written", () => service.Output.Contains("History goes to", StringComparison.Ordinal));
        var reader = (await Cli.RunAsync("database", "--data", Data)).Output.Trim();
        await Query.EventuallyAsync(reader, "SELECT FROM samples LIMIT 1");
        var before = await Query.ColumnAsync<DateTimeOffset>(reader, "SELECT time FROM samples WHERE signal = 'PT' ORDER BY 1");

        Assert.Equal(0, (await Cli.RunAsync("backup", backup, "--data", Data)).ExitCode);
        await service.StopAsync("KILL");
        await Eventually.True("the server has shut down", () => !File.Exists(OwnServer.LockFile(Data)));

        Assert.Equal(0, (await Cli.RunAsync("restore", backup, "--data", restored)).ExitCode);
        await using var database = await HistoryDatabase.ForCommandAsync(restored, null, TestContext.Current.CancellationToken);
        reader = (await Cli.RunAsync("database", "--data", restored)).Output.Trim();
        Assert.Equal(
            before,
            await Query.ColumnAsync<DateTimeOffset>(
                reader, "SELECT time FROM samples WHERE signal = 'PT' AND time <= $1 ORDER BY 1", before[^1]));
        using var spool = new Spool(DataFolder.Open(restored));
        Assert.Equal(spool.Worker, await Query.ValueAsync<Guid>(reader, "SELECT worker FROM workers"));
    }

    [Fact]
    public async Task With_no_PostgreSQL_installed_the_service_monitors_and_says_how_to_get_history()
    {
        await using var service = new RunningProgram(
            Arguments([]), new Dictionary<string, string> { [PostgresBinaries.Variable] = _folder.Path });

        await service.AddressAsync();
        await Eventually.True(
            "an alarm says how",
            () => Journal()
                .Exists(entry => entry.Event.Alarm.Evidence.Text.Contains("apt-get install postgresql", StringComparison.Ordinal)));

        Assert.Equal(0, await service.StopAsync("INT"));
        Assert.NotEmpty(SpooledTimes());
    }

    [Fact]
    public async Task Backup_and_restore_replace_nothing_and_a_damaged_backup_leaves_nothing()
    {
        var (backup, empty) = (_folder.PathOf("backup.zip"), _folder.PathOf("empty"));
        await AssertRefusedAsync("is not a HydroMonitor data folder", "backup", backup, "--data", Data);
        Journal();
        Assert.Contains("no private database", (await Cli.RunAsync("backup", backup, "--data", Data)).Output, StringComparison.Ordinal);

        await AssertRefusedAsync("replaces nothing", "backup", backup, "--data", Data);
        await AssertRefusedAsync("is not empty", "restore", backup, "--data", Data);
        await AssertRefusedAsync("is not a HydroMonitor backup", "restore", _folder.Write("notes.txt", "text"), "--data", empty);

        using (var zip = ZipFile.Open(backup, ZipArchiveMode.Update))
        using (var entry = zip.GetEntry("state/alarms.db")!.Open())
        {
            entry.WriteByte(0);
        }

        await AssertRefusedAsync("state/alarms.db does not match its checksum", "restore", backup, "--data", empty);
        Assert.Equal(["service.lock"], Directory.GetFileSystemEntries(empty).Select(Path.GetFileName));
    }

    [Fact]
    public async Task A_backup_cannot_put_a_file_outside_the_data_folder()
    {
        using (var zip = ZipFile.Open(_folder.PathOf("odd.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntry("state/../../../outside");
            using var manifest = new StreamWriter(zip.CreateEntry("manifest.json").Open());
            manifest.Write("""{ "format": 1, "program": "0.0.1", "files": { "state/../../../outside": "" } }""");
        }

        await AssertRefusedAsync("outside the data folder", "restore", _folder.PathOf("odd.zip"), "--data", Data);
        Assert.False(File.Exists(_folder.PathOf("outside")));
    }

    private static async Task AssertRefusedAsync(string message, params string[] args)
    {
        var result = await Cli.RunAsync(args);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
        Assert.Equal(2, result.ExitCode);
    }

    private string[] Arguments(string[] more) =>
        ["run", _folder.Write(
            "plant.yaml", WatchedService.PlantWithoutSource("L")), "--data", Data, "--urls", "http://127.0.0.1:0", .. more];

    private RunningProgram Run(params string[] more) => new(Arguments(more));

    private List<JournalEntry> Journal()
    {
        using var journal = new AlarmJournal(DataFolder.Open(Data));
        return [.. journal.ReadAfter(0, 1000)];
    }

    private List<DateTimeOffset> SpooledTimes()
    {
        using var spool = new Spool(DataFolder.Open(Data));
        return [.. spool.Take(new(), long.MaxValue).Where(scan => scan.Feed.IsPlant).Select(scan => scan.Time.Stored())];
    }
}
