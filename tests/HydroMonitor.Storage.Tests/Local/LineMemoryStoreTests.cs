using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Storage.Local;
using HydroMonitor.TestSupport;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Tests.Local;

public sealed class LineMemoryStoreTests
{
    // As format 1 wrote it. Never change this: data folders hold it.
    private const string FormatOne = """
        CREATE TABLE lines (name TEXT PRIMARY KEY, memory TEXT NOT NULL);
        CREATE TABLE watch (id INTEGER PRIMARY KEY CHECK (id = 1), until_ms INTEGER NOT NULL);
        PRAGMA user_version = 1;
        INSERT INTO watch VALUES (1, 1767571200000);
        INSERT INTO lines VALUES ('paste-1', '{
          "baseline": {
            "version": 2, "learned_at": "2026-01-05T00:00:00+00:00", "requested_by": "engineer", "medium": "paste",
            "flows": {"min": 1, "mean": 2, "max": 3}, "density": {"min": 4, "mean": 5, "max": 6, "deviation": 7},
            "solids_rate": {"min": 8, "mean": 9, "max": 10, "deviation": 11}, "speed": {"min": 12, "mean": 13, "max": 14, "deviation": 15},
            "temperature": 16, "ph": 17, "segments": [{"name": "A..B", "level": 18, "noise": 19, "drop": 20, "slope": 21}],
            "meter_ratio": {"value": 22, "noise": 23}, "delivery": {"value": 24, "noise": 25}, "inlet_resistance": {"value": 26, "noise": 27},
            "makeup_share": {"value": 28, "noise": 29}, "layer_drop": 30, "gate": 31, "noise": {"PT101": 32},
            "rheology": {"yield_stress": 33, "yield_stress_error": 34, "viscosity": 35, "viscosity_error": 36}},
          "relearn_requested_by": "operator",
          "stop": {"since": "2026-01-05T00:00:00+00:00", "terms": [{"yield": 37, "static_head": 38}], "solids": 39, "temperature": 40},
          "restarts": [{"time": "2026-01-05T00:00:00+00:00", "rest": "02:00:00", "forecast": 41, "peak": 42, "gel_factor": 43}],
          "suggested_gel": {"ultimate_factor": 44, "time_constant": "04:00:00"}}')
        """;

    private static readonly DateTimeOffset Time = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);

    private static readonly LineMemory Memory = new()
    {
        Baseline = new()
        {
            Version = 2,
            LearnedAt = Time,
            RequestedBy = "engineer",
            Medium = "paste",
            Flows = new(1, 2, 3),
            Density = new(4, 5, 6, 7),
            SolidsRate = new(8, 9, 10, 11),
            Speed = new(12, 13, 14, 15),
            Temperature = 16,
            Ph = 17,
            Segments = [new("A..B", 18, 19) { Drop = 20, Slope = 21 }],
            MeterRatio = new(22, 23),
            Delivery = new(24, 25),
            InletResistance = new(26, 27),
            MakeupShare = new(28, 29),
            LayerDrop = 30,
            Gate = 31,
            Noise = new Dictionary<string, double> { ["PT101"] = 32 },
            Rheology = new(33, 34, 35, 36),
        },
        RelearnRequestedBy = "operator",
        Stop = new(Time, [new(37, 38)], 39, 40),
        Restarts = [new(Time, TimeSpan.FromHours(2), 41, 42, 43)],
        SuggestedGel = new(44, TimeSpan.FromHours(4)),
    };

    [Fact]
    public void A_file_of_format_one_opens_whole()
    {
        using var folder = new TemporaryFolder();
        using (var connection = new SqliteConnection($"Data Source={folder.PathOf("lines.db")};Pooling=False"))
        {
            connection.Open();
            connection.Execute(FormatOne);
        }

        using var store = new LineMemoryStore(DataFolder.Open(folder.Path));

        Assert.Equivalent(Memory, store.Load()["paste-1"], strict: true);
        Assert.Equal(Time, store.WatchedUntil);
    }

    [Fact]
    public void Saving_one_line_leaves_the_others()
    {
        using var folder = new TemporaryFolder();
        using var store = new LineMemoryStore(DataFolder.Open(folder.Path));

        store.Save([new("old", Memory), new("changed", Memory)], Time);
        store.Save([new("changed", Memory with { Stop = null })], Time);

        Assert.Equivalent(Memory, store.Load()["old"], strict: true);
        Assert.Null(store.Load()["changed"].Stop);
    }
}
