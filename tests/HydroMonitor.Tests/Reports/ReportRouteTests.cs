using System.Net;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.Worker;

namespace HydroMonitor.Tests.Reports;

public sealed class ReportRouteTests
{
    private static readonly AlarmKey Plug = new("paste-1", AlarmKind.Plugging, "PT102..PT103");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_alarms_report_tells_its_evidence_its_consequences_and_who_did_what()
    {
        await using var service = await TestService.StartAsync();
        var (alarm, viewer) = (service.Report(Plug), service.ClientAs(Role.Viewer));
        service.Report(new("paste-1", AlarmKind.Overpressure, null), evidence: "PT101 reads 43 bar.", cause: Plug);
        service.Get<LiveMonitor>().Use(engine => engine.Alarms.Comment(alarm, "night-shift", "Flushed <b>twice</b>"));
        var path = $"/api/v1/alarms/{alarm.Id}/report";
        await Eventually.True("the comment is in the report", async () =>
            (await viewer.GetStringAsync(path, Cancellation)).Contains("night-shift", StringComparison.Ordinal));

        using var response = await viewer.GetAsync(path, Cancellation);

        var page = await response.Content.ReadAsStringAsync(Cancellation);
        Assert.All(
            ["Plugging at PT102..PT103 on paste-1", "The loss is 40 % above normal.", "PT101 reads 43 bar.", "Flushed &lt;b&gt;twice&lt;/b&gt;", "31.5 bar"],
            text => Assert.Contains(text, page, StringComparison.Ordinal));
        Assert.StartsWith("default-src 'none'", response.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.NotFound, (await viewer.GetAsync("/api/v1/alarms/999/report", Cancellation)).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await service.Client().GetAsync(path, Cancellation)).StatusCode);
    }
}
