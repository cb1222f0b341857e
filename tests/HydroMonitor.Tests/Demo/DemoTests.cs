using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using HydroMonitor.Demo;
using HydroMonitor.Tests.Protection;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Demo;

/// <summary>The built program, a real socket and a real database.</summary>
public sealed class DemoTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_plug_is_named_on_its_segment_in_the_api_and_in_the_database()
    {
        var database = await TestPostgres.NewDatabaseAsync();
        await using var demo = Start("--scenario", "plug", "--speed", "200", "--database", database);
        using var client = await ClientAsync(demo);

        var alarm = await client.AlarmAsync("plugging");

        Assert.Equal(("paste-1", "PT102..PT103"), (alarm.GetProperty("line").GetString(), alarm.GetProperty("location").GetString()));
        var raised = alarm.GetProperty("raised_at").GetDateTimeOffset();
        await Query.EventuallyAsync(
            database,
            "SELECT 1 FROM alarm_events WHERE line = 'paste-1' AND kind = 'plugging' AND location = 'PT102..PT103' AND abs(extract(epoch FROM time - $1)) < 1",
            raised);
        await Query.EventuallyAsync(
            database, "SELECT 1 FROM samples WHERE line = 'paste-1' AND signal = 'PT101' AND value > 0 AND abs(extract(epoch FROM time - $1)) < 1", raised);
        Assert.Equal(0, await demo.StopAsync());
    }

    [Fact]
    public async Task Armed_it_has_the_simulated_plc_open_the_flush_valve()
    {
        await using var demo = Start("--scenario", "armed-flush", "--speed", "200", "--database", "none");
        using var client = await ClientAsync(demo);

        await client.OutputAsync("XY101", output => output is { Trip.IsLatched: true, ReadBack: 1 });

        await Eventually.True("the line is flushing", async () =>
            (await client.ReadAsync<JsonElement>("lines")).GetProperty("lines")[0].GetProperty("state").GetString() == "flushing");
    }

    [Fact]
    public async Task Sigterm_ends_it_with_its_private_database_and_leaves_no_folder()
    {
        await using var demo = Start();
        await demo.AddressAsync();
        var folder = Assert.Single(Directory.GetDirectories(_folder.Path, "hydromonitor-demo-*"));
        var lockFile = Path.Combine(folder, "postgres", "data", "postmaster.pid");
        await Eventually.True("PostgreSQL runs", () => File.Exists(lockFile) && File.ReadLines(lockFile).Any());
        using var postgres = Process.GetProcessById(int.Parse(File.ReadLines(lockFile).First(), CultureInfo.InvariantCulture));

        Assert.Equal(0, await demo.StopAsync());

        Assert.True(postgres.HasExited);
        Assert.False(Directory.Exists(folder));
    }

    [Fact]
    public async Task In_a_folder_that_is_kept_the_next_demo_goes_on_from_the_last_ones_time()
    {
        var (kept, ahead) = (_folder.PathOf("kept"), new DateTimeOffset(2100, 1, 1, 0, 0, 0, TimeSpan.Zero));
        using (var earlier = new DemoFolder(kept))
        {
            earlier.LastTime = ahead;
        }

        await using var demo = Start("--scenario", "plc-outage", "--speed", "100", "--data", kept, "--database", "none");
        using var client = await ClientAsync(demo);
        var raised = (await client.AlarmAsync("source-lost")).GetProperty("raised_at").GetDateTimeOffset();
        await demo.StopAsync();

        using var later = new DemoFolder(kept);
        Assert.InRange(raised, ahead, later.LastTime);
    }

    [Theory]
    [InlineData("--scenario", "plugg", "Did you mean 'plug'?")]
    [InlineData("--speed", "0", "must be from 0.1 to 1000")]
    [InlineData("--speed", "fast", "must be a number")]
    public async Task A_bad_option_is_named(string option, string value, string message)
    {
        var result = await Cli.RunAsync("demo", option, value);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_keeps_out_of_a_real_plants_data_folder()
    {
        var alarms = _folder.Write("alarms.db", "");

        var result = await Cli.RunAsync("demo", "--data", _folder.Path);

        Assert.Equal(2, result.ExitCode);
        Assert.Equal([alarms], Directory.GetFileSystemEntries(_folder.Path));
    }

    private static async Task<HttpClient> ClientAsync(RunningProgram demo) =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await demo.AddressAsync() };

    private RunningProgram Start(params string[] options) =>
        new(["demo", "--urls", "http://127.0.0.1:0", .. options], new Dictionary<string, string> { ["TMPDIR"] = _folder.Path });
}
