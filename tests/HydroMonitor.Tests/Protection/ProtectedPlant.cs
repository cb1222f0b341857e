using System.Net.Http.Json;
using System.Text.Json;
using HydroMonitor.Api.Protection;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Protection;

/// <summary>A line whose pressure above 10 bar trips a flush and a speed limit, and the routes by which people see it.</summary>
internal static class ProtectedPlant
{
    public static string File(string endpoint = "opc.tcp://127.0.0.1:4840", string mode = "armed") => $$"""
        scan: 0.05 s
        sources: { plc: { {{SourcePlant.Open(endpoint)}} } }
        tags:
          {{SourcePlant.Tag("PT", "unit: bar")}}
          {{SourcePlant.Tag("Flush", "output: true")}}
          {{SourcePlant.Tag("Speed", "output: true, unit: '%', scale: 0.1, range: { min: 50 %, max: 100 % }")}}
          {{SourcePlant.Tag("Beat", "output: true, range: { min: 0, max: 30000 }")}}
        media: { paste: { model: learned } }
        lines:
          main:
            medium: paste
            alarms: { limit: [{ tag: PT, high: 10 bar, on_delay: 0 s, off_delay: 0 s }] }
            protection:
              mode: {{mode}}
              heartbeat: Beat
              trips:
                - { when: limit, output: Flush }
                - { when: limit, output: Speed, tripped: 62.5 %, normal: 100 % }
        """;

    public static async Task<T> ReadAsync<T>(this HttpClient client, string route) =>
        (await client.GetFromJsonAsync<T>($"/api/v1/{route}", Json.Options, TestContext.Current.CancellationToken))!;

    /// <summary>Waits for an output to come to a state.</summary>
    public static async Task<OutputView> OutputAsync(this HttpClient client, string name, Func<OutputView, bool> state)
    {
        OutputView? output = null;
        await Eventually.True($"{name} is as expected", async () =>
        {
            var list = await client.ReadAsync<ProtectionList>("protection");
            output = list.Lines.SelectMany(line => line.Outputs).SingleOrDefault(each => each.Output == name);
            return output is not null && state(output);
        });
        return output!;
    }

    /// <summary>Waits for an alarm of a kind that has not cleared.</summary>
    public static async Task<JsonElement> AlarmAsync(this HttpClient client, string kind)
    {
        JsonElement[] found = [];
        await Eventually.True($"{kind} is raised", async () =>
        {
            var alarms = (await client.ReadAsync<JsonElement>("alarms")).GetProperty("alarms").EnumerateArray();
            found = [.. alarms.Where(alarm => alarm.GetProperty("kind").GetString() == kind && alarm.GetProperty("cleared_at").GetString() is null)];
            return found.Length > 0;
        });
        return found[0];
    }

    public static Task<HttpResponseMessage> ResetAsync(this HttpClient client, long trip, TripResetRequest? body = null) =>
        client.PostAsJsonAsync($"/api/v1/protection/trips/{trip}/reset", body ?? new(), Json.Options, TestContext.Current.CancellationToken);
}
