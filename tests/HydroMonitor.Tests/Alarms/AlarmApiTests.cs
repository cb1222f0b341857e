using System.Net;
using System.Text;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Alarms;

public sealed class AlarmApiTests : IAsyncLifetime
{
    private const string Alarms = "/api/v1/alarms";
    private static readonly AlarmKey Plug = new("paste-1", AlarmKind.Plugging, "PT101..PT102");

    private TestService _service = null!;
    private HttpClient _client = null!;

    public async ValueTask InitializeAsync()
    {
        _service = await TestService.StartAsync();
        _client = _service.ClientAs(Role.Engineer);
        _service.Report(Plug);
    }

    [Fact]
    public async Task The_list_is_worst_first_with_consequences_under_their_cause()
    {
        _service.Report(new("paste-1", AlarmKind.InstrumentFault, "DT101"), Priority.Low);
        _service.Report(new("paste-1", AlarmKind.FlowLoss, null), cause: Plug);

        var alarms = (await _client.Get(Alarms)).Json.Items("alarms");

        Assert.Equal(["plugging", "instrument-fault"], alarms.Select(alarm => alarm.Text("kind")));
        Assert.Equal(("paste-1", "PT101..PT102", "high"), (alarms[0].Text("line"), alarms[0].Text("location"), alarms[0].Text("priority")));
        Assert.EndsWith("Z", alarms[0].Text("raised_at"), StringComparison.Ordinal);
        Assert.Equal(
            [("flow-loss", "suppressed-by-design")], alarms[0].Items("consequences").Select(alarm => (alarm.Text("kind"), alarm.Text("state"))));
    }

    [Fact]
    public async Task A_stale_click_acknowledges_neither_an_escalation_nor_a_new_occurrence()
    {
        _service.Report(Plug, Priority.Critical);
        (await _client.Post($"{Alarms}/1/acknowledge", new { annunciation = 1 })).Problem(HttpStatusCode.Conflict);

        _service.Clear(Plug);
        _service.Report(Plug);
        (await _client.Post($"{Alarms}/1/acknowledge", new { annunciation = 2 })).Problem(HttpStatusCode.Conflict);
        (await _client.Post($"{Alarms}/9/acknowledge")).Problem(HttpStatusCode.NotFound);

        var both = await _client.Post(
            $"{Alarms}/acknowledge", new { alarms = new[] { new { id = 1, annunciation = 2 }, new { id = 2, annunciation = 1 } } });
        Assert.Equal("""{"acknowledged":[2],"refused":[1]}""", both.Body);
    }

    [Fact]
    public async Task A_past_alarm_keeps_its_inputs_and_its_story_with_comments_as_typed()
    {
        const string Comment = "<script>alert(1)</script> '); DROP TABLE events; --\n=1+1 {0} засор";
        await _client.Post($"{Alarms}/1/shelve", new { reason = "Flushing.", duration_s = 600 });
        await _client.Post($"{Alarms}/1/remove-from-service", new { reason = "Opened." });
        _service.Clear(Plug);
        await _client.Post($"{Alarms}/1/return-to-service");
        await _client.Post($"{Alarms}/1/comments", new { text = Comment });

        var record = await _client.Get($"{Alarms}/1");

        Assert.Equal("""[{"name":"PT101","value":31.5,"unit":"bar"}]""", record.Json.GetProperty("inputs").GetRawText());
        Assert.Equal(
            [("raised", null), ("shelved", "Flushing."), ("removed-from-service", "Opened."), ("cleared", null),
                ("returned-to-service", null), ("commented", Comment)],
            record.Json.Items("events").Select(change => (change.Text("change"), change.Text("reason"))));
        Assert.Equal("nosniff", record.Headers["X-Content-Type-Options"]);
        Assert.Empty((await _client.Get(Alarms)).Json.Items("alarms"));
    }

    [Fact]
    public async Task The_journal_is_paged_and_feeds_the_figures()
    {
        await _client.Post($"{Alarms}/1/acknowledge");
        _service.Clear(Plug);

        var first = (await _client.Get("/api/v1/alarm-events?limit=2")).Json;
        var second = (await _client.Get($"/api/v1/alarm-events?limit=2&before={first.GetProperty("next_before")}")).Json;
        var figures = (await _client.Get("/api/v1/alarm-figures")).Json;

        Assert.Equal(
            ["cleared", "acknowledged", "raised"], first.Items("events").Concat(second.Items("events")).Select(change => change.Text("change")));
        Assert.Equal(
            (1, 1), (figures.GetProperty("annunciations").GetInt32(), figures.GetProperty("time_to_acknowledge").GetProperty("count").GetInt32()));
    }

    [Fact]
    public async Task A_bad_request_is_a_problem_that_names_its_cause_and_changes_nothing()
    {
        (string Path, string? Body, string Advice)[] requests =
        [
            ("alarms/1/shelve", """{"duration_s":600}""", "'reason' must be given"),
            ("alarms/1/shelve", """{"reason":" ","duration_s":600}""", "'reason' must be given"),
            ("alarms/1/shelve", """{"reason":"Why."}""", "from 60 to 86400"),
            ("alarms/1/shelve", """{"reason":"Why.","duration_s":1e9}""", "from 60 to 86400"),
            ("alarms/1/shelve", """{"reason":"Why.","duration_s":"long"}""", "$.duration_s"),
            ("alarms/1/shelve", "{", "not the JSON"),
            ("alarms/1/comments", """{"text":"\u001b[2J"}""", "control characters"),
            ("alarms/1/comments", """{"text":"\ud800"}""", "$.text"),
            ("alarms/1/comments", $$"""{"text":"{{new string('a', 1001)}}"}""", "at most 1000"),
            ("alarms/acknowledge", """{"alarms":[null]}""", "must be a list"),
            ("alarm-events?kind=plug", null, "plugging"),
            ("alarm-events?limit=many", null, "'limit'"),
            ("alarm-events?from=yesterday", null, "ISO 8601"),
            ("alarm-figures?from=2020-01-01&to=2026-01-01", null, "31 days"),
        ];
        foreach (var (path, body, advice) in requests)
        {
            var answer = await (body is null ? _client.Get($"/api/v1/{path}") : _client.Post($"/api/v1/{path}", JsonText(body)));
            Assert.Contains(advice, answer.Problem(HttpStatusCode.BadRequest), StringComparison.Ordinal);
        }

        (await _client.Post($"{Alarms}/1/comments", new StringContent("text"))).Problem(HttpStatusCode.UnsupportedMediaType);
        (await _client.Ask(HttpMethod.Delete, Alarms)).Problem(HttpStatusCode.MethodNotAllowed);
        (await _client.Get("/api/v2/alarms")).Problem(HttpStatusCode.NotFound);
        Assert.Single((await _client.Get("/api/v1/alarm-events")).Json.Items("events"));
    }

    [Theory]
    [InlineData(60_000, true, HttpStatusCode.OK)]
    [InlineData(65_536, false, HttpStatusCode.OK)]
    [InlineData(65_537, true, HttpStatusCode.RequestEntityTooLarge)]
    [InlineData(65_537, false, HttpStatusCode.RequestEntityTooLarge)]
    public async Task A_body_may_have_64_KiB(int length, bool isChunked, HttpStatusCode status)
    {
        _client.DefaultRequestHeaders.TransferEncodingChunked = isChunked;

        Assert.Equal(status, (await _client.Post($"{Alarms}/1/acknowledge", JsonText("{}".PadLeft(length)))).Status);
    }

    [Fact]
    public async Task Every_route_is_in_the_description_with_its_errors_and_in_the_manual()
    {
        var paths = (await _client.Get("/api/v1/openapi.json")).Json.GetProperty("paths");

        Assert.StartsWith(
            "Least role: operator.", paths.GetProperty("/api/v1/alarms/{id}/shelve").GetProperty("post").Text("description"), StringComparison.Ordinal);
        Assert.All(paths.EnumerateObject().SelectMany(path => path.Value.EnumerateObject()), operation =>
        {
            Assert.NotEmpty(operation.Value.Text("summary")!);
            Assert.Contains("application/problem+json", operation.Value.GetProperty("responses").GetRawText(), StringComparison.Ordinal);
        });
        var manual = File.ReadAllText(Repository.PathOf("docs/api.md"));
        Assert.All(
            paths.EnumerateObject()
                .SelectMany(path => path.Value.EnumerateObject().Select(method => $"`{method.Name.ToUpperInvariant()} {path.Name}`")),
            route => Assert.Contains(route, manual, StringComparison.Ordinal));
    }

    public ValueTask DisposeAsync() => _service.DisposeAsync();

    private static StringContent JsonText(string json) => new(json, Encoding.UTF8, "application/json");
}
