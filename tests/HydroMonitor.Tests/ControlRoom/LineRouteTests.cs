using System.Net;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;

namespace HydroMonitor.Tests.ControlRoom;

public sealed class LineRouteTests
{
    [Fact]
    public async Task A_line_gives_its_values_in_SI_and_the_grade_at_each_tap()
    {
        await using var service = await TestService.StartAsync();
        service.Scan(("PT104", double.NaN));

        var detail = (await service.ClientAs(Role.Viewer).Get("/api/v1/lines/paste-1")).Json;

        var (line, taps) = (detail.GetProperty("line"), detail.GetProperty("route").Items("taps"));
        Assert.Equal(60.0 / 3600, line.GetProperty("signals").GetProperty("flow_m3_s").GetDouble(), 1e-9);
        Assert.Equal(["PT104"], line.Items("faulty_instruments").Select(name => name.GetString()));
        Assert.Equal([0, 400, 1000, 1500], taps.Select(tap => tap.GetProperty("distance_m").GetDouble()));
        Assert.Equal(25 + (7e5 / (1800 * 9.81)), taps[2].GetProperty("head_m").GetDouble(), 0.05);
        Assert.Null(taps[3].Text("pressure_pa"));
    }

    [Fact]
    public async Task Lines_are_listed_by_their_worst_alarm_with_those_that_have_returned_after_those_that_stand()
    {
        await using var service = await TestService.StartAsync("""
            scan: 1 h
            tags: { F: { unit: m3/h } }
            media: { paste: { model: learned } }
            lines:
              well: { medium: paste, flow: F }
              returned: { medium: paste, flow: F }
              low: { medium: paste, flow: F }
              high: { medium: paste, flow: F }
            """);
        service.Clear(service.Report(new("returned", AlarmKind.Leak, null), Priority.Critical).Key);
        service.Report(new("low", AlarmKind.Leak, null), Priority.Low);
        service.Report(new("high", AlarmKind.Leak, null), Priority.High);
        var viewer = service.ClientAs(Role.Viewer);

        var (all, found) = ((await viewer.Get("/api/v1/lines")).Json, (await viewer.Get("/api/v1/lines?find=L&limit=1")).Json);

        Assert.Equal(["high", "low", "returned", "well"], all.Items("lines").Select(line => line.Text("name")));
        Assert.Equal(("low", 2), (Assert.Single(found.Items("lines")).Text("name"), found.GetProperty("total").GetInt32()));
    }

    [Fact]
    public async Task A_wrong_request_is_refused_with_its_cause()
    {
        await using var service = await TestService.StartAsync();
        var engineer = service.ClientAs(Role.Engineer);
        foreach (var (path, status, cause) in new[]
        {
            ("?limit=0", HttpStatusCode.BadRequest, "'limit'"),
            ("/paste-2", HttpStatusCode.NotFound, "no line 'paste-2'"),
            ("/paste-2/trend?signal=PT101", HttpStatusCode.NotFound, "no line 'paste-2'"),
            ("/paste-1/trend?signal=PT999", HttpStatusCode.BadRequest, "no signal or tag 'PT999'"),
            ("/paste-1/trend?points=2001", HttpStatusCode.BadRequest, "2000 points"),
            ("/paste-1/trend?from=2026-01-02T00:00Z&to=2026-01-01T00:00Z", HttpStatusCode.BadRequest, "before 'to'"),
            ("/paste-1/trend?to=0001-01-01T00:00Z", HttpStatusCode.BadRequest, "1970"),
        })
        {
            Assert.Contains(cause, (await engineer.Get($"/api/v1/lines{path}")).Problem(status), StringComparison.Ordinal);
        }

        Assert.Equal(HttpStatusCode.NotFound, (await engineer.Post("/api/v1/lines/paste-2/relearn")).Status);
    }

    [Fact]
    public async Task A_browser_keeps_its_copy_of_a_script_only_while_that_is_current()
    {
        await using var service = await TestService.StartAsync();
        var viewer = service.ClientAs(Role.Viewer);

        var script = await viewer.Get("/scripts/main.js");

        Assert.Equal(("text/javascript", "no-cache"), (script.Headers["Content-Type"], script.Headers["Cache-Control"]));
        Assert.Equal(HttpStatusCode.NotModified, (await viewer.Get("/scripts/main.js", ("If-None-Match", script.Headers["ETag"]))).Status);
        Assert.Equal(HttpStatusCode.OK, (await viewer.Get("/scripts/sign-in.js", ("If-None-Match", script.Headers["ETag"]))).Status);
    }
}
