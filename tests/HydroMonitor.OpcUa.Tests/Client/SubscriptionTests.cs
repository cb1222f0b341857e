using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using static HydroMonitor.OpcUa.Tests.Support.Sessions;

namespace HydroMonitor.OpcUa.Tests.Client;

public sealed class SubscriptionTests
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    [Fact]
    public async Task Changes_of_value_and_of_status_arrive_on_an_encrypted_channel()
    {
        var plc = await SharedPlc.WithAsync(new("watched", 1.0), new("watched-array", new[] { 5, 6 }, "Int16"));
        using var trust = new TrustFolder(SharedPlc.Identity);
        await using var session = await trust.For(plc.Endpoint).OpenAsync();
        var subscription = await Subscription.CreateAsync(
            session, [session.Item("watched"), session.Item("watched-array", 1), session.Item("unwatchable")], Interval, Cancellation);
        var unknown = NumericValue.Bad(StatusCode.BadNodeIdUnknown);

        await ReceiveAsync(subscription, new(1, StatusCode.Good), new(6, StatusCode.Good), unknown);
        await plc.SetAsync(new("watched", 1.0) { Status = "BadSensorFailure" }, new("watched-array", new[] { 5, -7 }, "Int16"));
        await ReceiveAsync(subscription, NumericValue.Bad(StatusCode.BadSensorFailure), new(-7, StatusCode.Good), unknown);
    }

    [Fact]
    public async Task Items_are_created_in_calls_no_larger_than_the_server_allows()
    {
        var numbers = Enumerable.Range(0, 20).ToList();
        await using var plc = await TestPlc.StartAsync(new PlcOptions { MaxNodesPerCall = 7 }, [.. numbers.Select(i => new PlcVariable($"T{i}", i))]);
        await using var session = await Plain(plc.Endpoint).OpenAsync();

        var subscription = await Subscription.CreateAsync(session, [.. numbers.Select(i => session.Item($"T{i}"))], Interval, Cancellation);

        await ReceiveAsync(subscription, [.. numbers.Select(i => new NumericValue(i, StatusCode.Good))]);
        Assert.Equal(3, (await plc.SeenAsync()).Requests["CreateMonitoredItems"]);
    }

    [Fact]
    public async Task A_lost_message_ends_the_subscription_so_that_an_old_value_cannot_pass_for_unchanged()
    {
        await using var plc = await TestPlc.StartAsync(new PlcOptions { Misbehaviour = "skipped-notification" }, new PlcVariable("PT101", 1));
        await using var session = await Plain(plc.Endpoint).OpenAsync();
        var subscription = await Subscription.CreateAsync(session, [session.Item("PT101")], Interval, Cancellation);

        var failure = await Assert.ThrowsAsync<UaException>(() => subscription.PublishAsync(Cancellation));

        Assert.Equal("A message of the subscription was lost.", failure.Message);
    }

    private static Task ReceiveAsync(Subscription subscription, params NumericValue[] expected) =>
        Eventually.True($"the values are {string.Join(", ", expected)}", async () =>
        {
            await subscription.PublishAsync(Cancellation);
            return subscription.Values.SequenceEqual(expected);
        });
}
