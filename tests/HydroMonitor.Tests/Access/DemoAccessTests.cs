using System.Net;
using HydroMonitor.Api;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Tests.Support;

namespace HydroMonitor.Tests.Access;

public sealed class DemoAccessTests
{
    private const string Acknowledge = "/api/v1/alarms/1/acknowledge";

    [Fact]
    public async Task The_demo_obeys_this_machine_without_a_sign_in_and_no_other_web_site()
    {
        await using var service = await TestService.StartAsync(adjust: settings => settings with { IsDemo = true });
        service.Report(new("paste-1", AlarmKind.Plugging, null));
        var client = service.Client();

        foreach (var header in new[] { ("Origin", "https://site.example"), ("Origin", "null"), ("Sec-Fetch-Site", "same-site"), ("Host", "site.example") })
        {
            (await client.Post(Acknowledge, null, header)).Problem(HttpStatusCode.Forbidden);
            (await client.Get("/api/v1/alarms", header)).Problem(HttpStatusCode.Forbidden);
        }

        Assert.Equal(HttpStatusCode.OK, (await client.Get("/", ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "document"))).Status);
        var own = await client.Post(Acknowledge, null, ("Origin", service.Address.GetLeftPart(UriPartial.Authority)));
        Assert.Equal("demo", own.Json.Text("acknowledged_by"));
    }

    [Theory]
    [InlineData("http://127.0.0.1:5080", true)]
    [InlineData("http://localhost:5080;https://[::1]:5443", true)]
    [InlineData("http://127.0.0.1:5080;http://0.0.0.0:5081", false)]
    [InlineData("http://*:5080", false)]
    [InlineData("http://localhost.example:5080", false)]
    public void Only_loopback_addresses_open_the_demo(string urls, bool isOpen) => Assert.Equal(isOpen, Listening.IsLoopbackOnly(urls));
}
