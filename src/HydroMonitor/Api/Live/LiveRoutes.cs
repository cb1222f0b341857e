using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Http.HttpResults;

namespace HydroMonitor.Api.Live;

/// <summary><c>/api/v1/live</c>.</summary>
internal static class LiveRoutes
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    /// <summary>A flood of changes is sent as fewer, larger events; a lone change does not wait.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(25);

    public static void MapLive(this IEndpointRouteBuilder app) =>
        app.MapGet("/api/v1/live", Listen).WithTags("Live")
            .WithSummary("Server-sent events: 'alarms' with every open alarm and then with each change, and 'pulse' every second.");

    private static ServerSentEventsResult<object> Listen(
        HttpResponse response, LiveMonitor monitor, LiveFeed feed, TimeProvider clock, IHostApplicationLifetime lifetime)
    {
        // Asks a reverse proxy not to gather the events into batches.
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(Events(monitor, feed, clock, lifetime.ApplicationStopping));
    }

    private static async IAsyncEnumerable<SseItem<object>> Events(
        LiveMonitor monitor, LiveFeed feed, TimeProvider clock, CancellationToken stopping, [EnumeratorCancellation] CancellationToken leaving = default)
    {
        Dictionary<long, Alarm>? told = null;
        var beat = Task.CompletedTask;
        while (!stopping.IsCancellationRequested && !leaving.IsCancellationRequested)
        {
            var isDue = beat.IsCompleted;
            var (change, open, pulse) = monitor.Use(engine =>
                (feed.AlarmChange, engine.Alarms.Open.ToDictionary(alarm => alarm.Id), isDue ? feed.TakePulse(engine) : null));

            // Fresh evidence wakes nobody, and goes with the next pulse.
            if (AlarmNews.Between(told, open) is { } news)
            {
                told = open;
                yield return new(news, "alarms");
            }

            if (pulse is not null)
            {
                beat = Task.Delay(Beat, clock, leaving);
                yield return new(pulse, "pulse");
            }
            else
            {
                await Task.Delay(Rest, clock, CancellationToken.None);
            }

            await Task.WhenAny(change, beat);
        }
    }
}
