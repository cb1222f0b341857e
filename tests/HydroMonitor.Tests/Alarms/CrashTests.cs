using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using HydroMonitor.Simulator.Server;
using HydroMonitor.Tests.Notifications;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Alarms;

/// <summary>The program as a process, with a PLC, a webhook, and a PostgreSQL that never answers.</summary>
public sealed class CrashTests
{
    private static readonly string[] Tags = ["PT1", "PT2", "PT3"];

    [Fact]
    public async Task Alarms_answers_shelves_and_queued_notices_survive_kill_9_while_PostgreSQL_is_down()
    {
        using var folder = new TemporaryFolder();
        using var database = new TcpListener(IPAddress.Loopback, 0);
        database.Start();
        await using var plc = new PlantServer();
        await using var webhook = await TestWebhook.StartAsync();
        var pressures = Array.ConvertAll(Tags, tag => plc.Add(tag));
        var token = (await Cli.RunAsync("token", "add", "shift", "--role", "operator", "--data", folder.PathOf("data"))).Output.Trim();
        string[] run =
        [
            "run", folder.Write("plant.yaml", Plant(plc.Endpoint, webhook.Url)), "--urls", "http://127.0.0.1:0", "--data", folder.PathOf("data"),
            "--database", $"Host=127.0.0.1;Port={((IPEndPoint)database.LocalEndpoint).Port};Username=test;Timeout=2",
        ];
        Array.ForEach(pressures, pressure => pressure.Value = 50);
        webhook.Status = 503;

        await using var first = new RunningProgram(run);
        using var before = await ClientOf(first, token);
        await Eventually.True("all three are raised", async () => (await Limits(before)).Count == 3);
        var raised = await Limits(before);
        await before.Post($"/api/v1/alarms/{raised["PT1"].GetProperty("id")}/acknowledge");
        await before.Post($"/api/v1/alarms/{raised["PT2"].GetProperty("id")}/shelve", new { reason = "Being calibrated.", duration_s = 3600 });
        await first.StopAsync("KILL");

        await using var second = new RunningProgram(run);
        using var after = await ClientOf(second, token);
        webhook.Status = 200;
        await Eventually.True("the notices arrive", () => webhook.Accepted.Length >= 3);
        pressures[2].Value = 10;
        await Eventually.True("the third clears", async () => (await Limits(after))["PT3"].Text("cleared_at") is not null);

        var kept = await Limits(after);
        Assert.Equal(["acknowledged", "shelved", "returned-unacknowledged"], Tags.Select(tag => kept[tag].Text("state")));
        Assert.Equal(Tags.Select(tag => raised[tag].Text("raised_at")), Tags.Select(tag => kept[tag].Text("raised_at")));
        Assert.Equal(("token:shift", "Being calibrated."), (kept["PT1"].Text("acknowledged_by"), kept["PT2"].GetProperty("hold").Text("reason")));
        Assert.Equal(Tags, webhook.Accepted.Select(notice => notice.GetProperty("alarm").Text("location")).Order());
        var inputs = (await after.Get($"/api/v1/alarms/{kept["PT3"].GetProperty("id")}")).Json.Items("inputs");
        Assert.Equal(50, inputs.Single(input => input.Text("name") == "PT3").GetProperty("value").GetDouble());
    }

    private static async Task<HttpClient> ClientOf(RunningProgram program, string token) =>
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = await program.AddressAsync(),
            DefaultRequestHeaders = { Authorization = new("Bearer", token) },
        };

    private static async Task<Dictionary<string, JsonElement>> Limits(HttpClient client) =>
        (await client.Get("/api/v1/alarms")).Json.Items("alarms").Where(alarm => alarm.Text("kind") == "limit")
            .ToDictionary(alarm => alarm.Text("location")!);

    private static string Plant(string endpoint, string webhook) => $$"""
        scan: 0.2 s
        sources:
          plc: { endpoint: "{{endpoint}}", security: none }
        tags: { {{string.Join(", ", Tags.Select(tag => $"{tag}: {{ source: plc, node: 'nsu=urn:plant;s={tag}', unit: bar }}"))}} }
        media:
          paste: { model: learned }
        lines:
          paste-1:
            medium: paste
            alarms:
              limit: [{{string.Join(", ", Tags.Select(tag => $"{{ tag: {tag}, high: 40 bar, on_delay: 0 s, off_delay: 0 s }}"))}}]
        notifications:
          recipients: { pager: { webhook: "{{webhook}}" } }
          routes: [{ to: pager, kinds: limit }]
        """;
}
