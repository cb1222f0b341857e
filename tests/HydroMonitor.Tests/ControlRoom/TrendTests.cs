using System.Text.Json;
using HydroMonitor.Api.Trends;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.History;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.ControlRoom;

public sealed class TrendTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 14, 9, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_point_is_the_mean_of_what_is_known_within_its_step()
    {
        var (times, values) = Align(stepS: 10, (0, 1), (4, 2), (9, double.NaN), (12, double.NaN), (25, double.PositiveInfinity), (31, 7));

        Assert.Equal([0, 10, 20, 30], times);
        Assert.Equal([1.5, null, null, 7], values);
    }

    [Fact]
    public void An_outage_breaks_the_line()
    {
        var (times, values) = Align(stepS: 1, (0, 1), (5, 2), (100, 3), (105, 4));

        Assert.Equal([0, 5, 6, 100, 105], times);
        Assert.Equal([1, 2, null, 3, 4], values);
    }

    [Fact]
    public void Samples_much_further_apart_than_the_step_are_still_joined() =>
        Assert.Equal([1, 2, 3, 4], Align(stepS: 1, (0, 1), (60, 2), (121, 3), (180, 4)).Values);

    [Fact]
    public async Task Without_history_a_trend_holds_the_last_hours_in_SI_and_says_when_more_was_asked_for()
    {
        var clock = new FakeTimeProvider(Start);
        await using var service = await TestService.StartAsync(adjust: settings => settings with { PlantClock = clock }, replace: SingleScans.Only);
        foreach (var pressure in new[] { 26, double.NaN, 28 })
        {
            service.Scan(("PT101", pressure));
            clock.Advance(TimeSpan.FromHours(1));
        }

        var viewer = service.ClientAs(Role.Viewer);
        var held = (await viewer.Get("/api/v1/lines/paste-1/trend?signal=PT101&from=2026-03-14T09:00Z")).Json;
        var longer = (await viewer.Get("/api/v1/lines/paste-1/trend?signal=PT101&from=2026-03-14T08:00Z")).Json;

        Assert.Equal([26e5, null, 28e5], ValuesOf(held, "PT101"));
        Assert.Equal((false, true), (held.GetProperty("partial").GetBoolean(), longer.GetProperty("partial").GetBoolean()));
    }

    [Fact]
    public async Task With_history_a_trend_reaches_back_past_a_restart()
    {
        var database = await TestPostgres.NewDatabaseAsync();
        await using var watched = await WatchedService.StartAsync(database);
        var from = Uri.EscapeDataString($"{TimeProvider.System.GetUtcNow():O}");
        await watched.MoreScansAsync(50);
        await watched.CatchUpAsync(database);

        watched.Service.Plc["PT"] = 7;
        await watched.Service.RestartAsync();
        await watched.CatchUpAsync(database);
        var trend = (await watched.Service.ClientAs(Role.Viewer).Get($"/api/v1/lines/L/trend?signal=PT&from={from}&points=2000")).Json;

        var known = ValuesOf(trend, "PT").OfType<double>().ToArray();
        Assert.Equal((5e5, 7e5, false), (known[0], known[^1], trend.GetProperty("partial").GetBoolean()));
    }

    private static double?[] ValuesOf(JsonElement trend, string signal) => trend.GetProperty("series").GetProperty(signal).Deserialize<double?[]>()!;

    private static (double[] Seconds, double?[] Values) Align(int stepS, params (int Second, double Value)[] samples)
    {
        var (times, series) = TimeAxis.Align(
            new Dictionary<string, List<Sample>> { ["x"] = [.. samples.Select(sample => new Sample(Start.AddSeconds(sample.Second), sample.Value))] },
            TimeSpan.FromSeconds(stepS));
        return ([.. times.Select(time => (time - Start).TotalSeconds)], series["x"]);
    }
}
