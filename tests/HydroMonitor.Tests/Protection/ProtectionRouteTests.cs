using System.Net;
using HydroMonitor.Api.Protection;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Tests.Protection;

public sealed class ProtectionRouteTests : IAsyncLifetime
{
    private const string Flush = "nsu=urn:plant;s=Flush";
    private const string Beat = "nsu=urn:plant;s=Beat";

    private TestService _service = null!;
    private HttpClient _operator = null!;

    public async ValueTask InitializeAsync()
    {
        _service = await TestService.StartAsync(ProtectedPlant.File());
        _operator = _service.ClientAs(Role.Operator);
    }

    public ValueTask DisposeAsync() => _service.DisposeAsync();

    [Fact]
    public async Task An_operator_resets_a_trip_once_its_finding_has_gone_and_a_viewer_cannot()
    {
        var trip = await TripAsync();
        Assert.Equal(HttpStatusCode.Conflict, (await _operator.ResetAsync(trip)).StatusCode);
        await RecoverAsync();

        Assert.Equal(HttpStatusCode.Forbidden, (await _service.ClientAs(Role.Viewer).ResetAsync(trip)).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await _operator.ResetAsync(trip, new("Line checked."))).StatusCode);
        Assert.Equal(HttpStatusCode.Conflict, (await _operator.ResetAsync(trip)).StatusCode);

        await Eventually.True("the flush ends", () => _service.Plc[Flush] == 0);
        var reset = Assert.Single((await _operator.ReadAsync<ProtectionJournalPage>("protection/journal?line=main")).Entries,
            entry => entry.Event == ProtectionChange.Reset);
        Assert.Equal(("Flush", "Line checked."), (reset.Output, reset.Reason));
        Assert.Contains("operator", reset.User, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_override_needs_a_reason_and_a_bounded_time()
    {
        var trip = await TripAsync();

        Assert.Equal(HttpStatusCode.BadRequest, (await _operator.ResetAsync(trip, new(null, 600))).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await _operator.ResetAsync(trip, new("Flushed.", 86_400))).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await _operator.ResetAsync(trip, new("Flushed.", 600))).StatusCode);

        await _operator.OutputAsync("Flush", output => output is { Value: 0, FindingPresent: true, OverrideUntil: not null });
    }

    [Fact]
    public async Task A_latch_survives_a_restart_and_so_does_its_reset()
    {
        var trip = await TripAsync();
        await RecoverAsync();

        await RestartAsync();
        Assert.Equal(trip, (await _operator.OutputAsync("Flush", output => output.Value is not null)).Trip?.Id);
        await _operator.ResetAsync(trip);

        await RestartAsync();
        Assert.Null((await _operator.OutputAsync("Flush", output => output.Value is not null)).Trip);
        Assert.True(await TripAsync() > trip);
    }

    [Fact]
    public async Task The_heartbeat_stands_still_while_the_engine_is_held_up()
    {
        _service.Plc["PT"] = 5;
        await Eventually.True("the heart beats", () => _service.Plc[Beat] > 2);

        // Ten scans are due in this time. One beat may already be on its way.
        var missed = _service.Get<LiveMonitor>().Use(_ =>
        {
            var before = _service.Plc[Beat];
            Thread.Sleep(500);
            return _service.Plc[Beat] - before;
        });

        Assert.InRange(missed, 0, 1);
    }

    [Fact]
    public async Task A_journal_that_cannot_be_written_raises_an_alarm_and_holds_up_no_trip()
    {
        using (var database = new SqliteConnection($"Data Source={Path.Combine(_service.DataPath, "protection.db")};Pooling=false"))
        {
            await database.OpenAsync(TestContext.Current.CancellationToken);
            database.Execute("CREATE TRIGGER full BEFORE INSERT ON entries BEGIN SELECT raise(ABORT, 'disk full'); END");
        }

        await TripAsync();

        Assert.Equal("protection-journal", (await _operator.AlarmAsync("system")).GetProperty("location").GetString());
    }

    private async Task<long> TripAsync()
    {
        _service.Plc["PT"] = 12;
        var trip = (await _operator.OutputAsync("Flush", output => output.Trip is not null)).Trip!;
        await Eventually.True("the flush is asked for", () => _service.Plc[Flush] == 1);
        return trip.Id;
    }

    private Task<OutputView> RecoverAsync()
    {
        _service.Plc["PT"] = 5;
        return _operator.OutputAsync("Flush", output => !output.FindingPresent);
    }

    private async Task RestartAsync()
    {
        await _service.RestartAsync();
        _operator = _service.ClientAs(Role.Operator);
    }
}
