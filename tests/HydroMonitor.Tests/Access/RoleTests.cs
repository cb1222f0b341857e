using System.Net;
using System.Text.RegularExpressions;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Tests.Support;
using Microsoft.AspNetCore.Routing;

namespace HydroMonitor.Tests.Access;

/// <summary>Walks every route that the service has, so that a new one is held to the same rules.</summary>
public sealed partial class RoleTests
{
    private static readonly string[] Open =
    [
        "/healthz", "/metrics", "/sign-in", "/sign-in/state", "/icon.svg", "/styles/base.css", "/vendor/inter/inter-latin-wght-normal.woff2",
        "/scripts/sign-in.js", "/scripts/core/http.js", "/scripts/core/theme.js",
    ];

    private static readonly string[] OperatorsVerbs = ["acknowledge", "shelve", "unshelve", "comments", "reset"];

    [Fact]
    public async Task Without_credentials_all_but_health_metrics_and_the_sign_in_page_answer_401()
    {
        await using var service = await TestService.StartAsync();
        var client = service.Client();

        foreach (var (method, path) in RoutesOf(service).Append((HttpMethod.Get, "/no/such/page")))
        {
            var answer = await Call(client, method, path);
            Assert.True(Open.Contains(path) != (answer.Status == HttpStatusCode.Unauthorized), $"{method} {path} answered {answer.Status}.");
        }
    }

    [Theory]
    [InlineData("viewer")]
    [InlineData("operator")]
    [InlineData("engineer")]
    public async Task A_role_is_refused_just_what_it_may_not_do(string name)
    {
        await using var service = await TestService.StartAsync();
        var role = Names.Of<Role>()[name];
        var client = service.ClientAs(role);

        var routes = RoutesOf(service).Where(route => !Open.Contains(route.Path)).ToArray();
        Assert.Contains((HttpMethod.Post, "/api/v1/alarms/1/remove-from-service"), routes);
        foreach (var (method, path) in routes)
        {
            var least = method == HttpMethod.Get || path == "/api/v1/session" ? Role.Viewer
                : OperatorsVerbs.Contains(path.Split('/')[^1]) ? Role.Operator
                : Role.Engineer;
            var status = (await Call(client, method, path)).Status;
            Assert.True(
                role < least
                    ? status == HttpStatusCode.Forbidden
                    : (int)status is not (401 or 403 or 500), $"{method} {path} answered {status} to {name}.");
        }
    }

    private static Task<Answer> Call(HttpClient client, HttpMethod method, string path) =>
        client.Ask(method, path, method == HttpMethod.Get ? null : new { });

    private static IEnumerable<(HttpMethod Method, string Path)> RoutesOf(TestService service) =>
        from route in service.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        from method in route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]
        select (HttpMethod.Parse(method), Parameter().Replace(route.RoutePattern.RawText!, "1").TrimEnd('/') is { Length: > 0 } path ? path : "/");

    [GeneratedRegex("{[^}]*}")]
    private static partial Regex Parameter();
}
