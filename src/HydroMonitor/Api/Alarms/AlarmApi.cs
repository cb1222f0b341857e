namespace HydroMonitor.Api.Alarms;

internal static class AlarmApi
{
    public static void MapAlarms(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/api/v1").WithTags("Alarms");
        api.MapAlarmQueries();
        api.MapAlarmCommands();
    }
}
