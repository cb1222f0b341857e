using System.Text.Json;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.Tests.Commands.Recordings;

/// <summary>Import, rerun and export, on a real PostgreSQL.</summary>
public sealed class StoredHistoryTests : IAsyncLifetime
{
    private readonly TemporaryFolder _folder = new();
    private string _database = "";
    private CliResult _imported = null!;

    public async ValueTask InitializeAsync()
    {
        _database = await TestPostgres.NewDatabaseAsync();
        _imported = await RunAsync("import", Blockage.Plant, Blockage.Export, "--json");
    }

    public ValueTask DisposeAsync()
    {
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task Importing_twice_changes_nothing_and_history_exports_what_the_file_held()
    {
        var again = await RunAsync("import", Blockage.Plant, Blockage.Export, "--json");

        Assert.Equal([(1800, 0), (0, 1800)], new[] { _imported, again }.Select(run =>
            (run.Json.GetProperty("added").GetInt32(), run.Json.GetProperty("already_stored").GetInt32())));
        var stored = await RunAsync("export", Blockage.Plant, "--from", "2026-03-02", "--to", "2026-03-03");
        Assert.Equal(Cells(await Cli.RunAsync("export", Blockage.Plant, Blockage.Export), 10), Cells(stored, 10));
        var alarms = await RunAsync("export", Blockage.Plant, "--from", "2026-03-02", "--to", "2026-03-03", "--alarms");
        Assert.Equal(Cells(await Cli.RunAsync("export", Blockage.Plant, Blockage.Export, "--alarms"), 8), Cells(alarms, 8));
        Assert.Single(Cells(alarms, 8), row => row.Contains("paste-1,plugging,PT102..PT103", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_changed_plant_file_shows_what_would_appear_and_vanish_and_history_stays_as_it_was()
    {
        var changed = _folder.Write(
            "plant.yaml", Blockage.PlantText + "    alarms: { plugging: { enabled: false }, limit: [{ tag: PT101, high: 33 bar }] }\n");

        var changes = await RerunAsync(changed, "2026-03-02");
        var unchanged = await RerunAsync(Blockage.Plant, "2026-03-02");

        Assert.Contains("limit", Kinds(changes, "appeared"));
        Assert.Equal(["plugging"], Kinds(changes, "vanished"));
        Assert.Equal(["plugging"], Kinds(unchanged, "kept"));
        Assert.Empty(Kinds(unchanged, "appeared").Concat(Kinds(unchanged, "vanished")));
    }

    [Fact]
    public async Task A_rerun_that_begins_inside_the_fault_judges_by_the_baseline_of_the_time()
    {
        Assert.Equal(["plugging"], Kinds(await RerunAsync(Blockage.Plant, "2026-03-02T07:30"), "kept"));
        Assert.Equal(["plugging"], Kinds(await RerunAsync(Blockage.Plant, "2026-03-02T07:30", "--relearn"), "vanished"));

        var empty = await RunAsync("replay", Blockage.Plant, "--from", "2026-04-01", "--to", "2026-04-02");
        Assert.Equal(2, empty.ExitCode);
        Assert.Contains("History has no scan of paste-1", empty.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_command_on_past_data_connects_to_the_plc_though_its_alarm_would_trip_an_armed_output()
    {
        await using var plc = new LoopbackProxy(server: null);
        var plant = _folder.Write("armed.yaml", Blockage.PlantText
            .Replace("opc.tcp://127.0.0.1:4840", plc.Endpoint, StringComparison.Ordinal)
            .Replace("tags:\n", "tags:\n  Flush: { source: plc, node: s=Flush, output: true }\n", StringComparison.Ordinal)
            + "    protection: { mode: armed, trips: [{ when: plugging, output: Flush }] }\n");

        CliResult[] runs =
        [
            await Cli.RunAsync("replay", plant, Blockage.Export),
            await Cli.RunAsync("export", plant, Blockage.Export, "--alarms"),
            await RunAsync("replay", plant, "--from", "2026-03-02", "--to", "2026-03-03"),
        ];
        var imported = await RunAsync("import", plant, Blockage.Export);

        Assert.All(runs, run => Assert.Contains("plugging", run.Output, StringComparison.Ordinal));
        Assert.Equal((0, 0), (imported.ExitCode, plc.Connections));

        // The same plant file does lead there.
        await Cli.RunAsync("check", plant, "--connect", "--data", _folder.PathOf("data"));
        Assert.NotEqual(0, plc.Connections);
    }

    private static IEnumerable<string?> Kinds(JsonElement changes, string verdict) =>
        changes.GetProperty(verdict).EnumerateArray().Select(alarm => alarm.GetProperty("kind").GetString());

    private static IEnumerable<string> Cells(CliResult export, int count) =>
        export.Output.Split("\r\n").Select(row => string.Join(',', row.Split(',').Take(count)));

    private Task<CliResult> RunAsync(params string[] arguments) => Cli.RunAsync([.. arguments, "--database", _database]);

    private async Task<JsonElement> RerunAsync(string plant, string from, params string[] more) =>
        (await RunAsync(["replay", plant, "--from", from, "--to", "2026-03-03", "--json", .. more])).Json.GetProperty("changes");
}
