using System.Net.ServerSentEvents;
using System.Text.Json;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.Tests.ControlRoom;

public sealed class LiveRouteTests
{
    private static readonly AlarmKey Leak = new("paste-1", AlarmKind.Leak, null);

    [Fact]
    public async Task A_listener_gets_every_open_alarm_and_then_only_what_changes()
    {
        await using var service = await TestService.StartAsync();
        var plug = service.Report(SingleScans.Plug);
        await using var feed = await ListenAsync(service);

        var first = await NextAsync(feed, "alarms");
        Assert.True(first.GetProperty("complete").GetBoolean());
        Assert.Equal("plugging", Assert.Single(first.Items("changed")).Text("kind"));

        service.Report(Leak);
        Assert.Equal("leak", Assert.Single((await NextAsync(feed, "alarms")).Items("changed")).Text("kind"));

        await service.ClientAs(Role.Operator).Post($"/api/v1/alarms/{plug.Id}/acknowledge", new { annunciation = 1 });
        Assert.Equal("acknowledged", Assert.Single((await NextAsync(feed, "alarms")).Items("changed")).Text("state"));

        service.Clear(SingleScans.Plug);
        Assert.Equal(plug.Id, Assert.Single((await NextAsync(feed, "alarms")).Items("closed")).GetInt64());
    }

    [Fact]
    public async Task A_new_alarm_is_sent_with_no_time_passing()
    {
        await using var service = await TestService.StartAsync(replace: services => services.AddSingleton<TimeProvider>(new FakeTimeProvider()));
        await using var feed = await ListenAsync(service);
        await NextAsync(feed, "pulse");

        service.Report(Leak);

        Assert.Equal("leak", Assert.Single((await NextAsync(feed, "alarms")).Items("changed")).Text("kind"));
    }

    private static async Task<IAsyncEnumerator<SseItem<string>>> ListenAsync(TestService service)
    {
        var stream = await service.ClientAs(Role.Viewer).GetStreamAsync("/api/v1/live", TestContext.Current.CancellationToken);
        return SseParser.Create(stream).EnumerateAsync(TestContext.Current.CancellationToken).GetAsyncEnumerator(TestContext.Current.CancellationToken);
    }

    private static Task<JsonElement> NextAsync(IAsyncEnumerator<SseItem<string>> feed, string type)
    {
        return FindAsync().WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);

        async Task<JsonElement> FindAsync()
        {
            do
            {
                Assert.True(await feed.MoveNextAsync(), "The feed ended.");
            }
            while (feed.Current.EventType != type);
            return JsonElement.Parse(feed.Current.Data);
        }
    }
}
