using HydroMonitor.Api.Lines;
using HydroMonitor.Api.Live;
using HydroMonitor.Api.Pages;
using HydroMonitor.Api.Trends;
using HydroMonitor.Worker;

namespace HydroMonitor.Api;

/// <summary>The control-room console: its pages, and the routes that feed them.</summary>
internal static class ControlRoom
{
    public static IServiceCollection AddControlRoom(this IServiceCollection services) => services
        .AddSingleton<LiveFeed>()
        .AddSingleton<IEngineObserver>(provider => provider.GetRequiredService<LiveFeed>())
        .AddSingleton<TrendReader>()
        .AddSingleton<RecentSamples>()
        .AddSingleton<IEngineObserver>(provider => provider.GetRequiredService<RecentSamples>());

    public static void MapControlRoom(this IEndpointRouteBuilder app)
    {
        app.MapPages();
        app.MapLines();
        app.MapTrends();
        app.MapLive();
    }
}
