using System.Collections.Concurrent;
using System.Text.Json;
using HydroMonitor.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace HydroMonitor.Tests.Notifications;

/// <summary>A web server on loopback that keeps what is posted to it.</summary>
internal sealed class TestWebhook : IAsyncDisposable
{
    private readonly WebApplication _app;

    private TestWebhook()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(AnswerAsync);
    }

    public string Url => $"{_app.Urls.First()}/hooks/secret-path";

    public int Status { get; set; } = StatusCodes.Status204NoContent;

    public ConcurrentQueue<WebhookCall> Calls { get; } = [];

    /// <summary>The notifications that it has accepted, in order.</summary>
    public JsonElement[] Accepted => [.. Calls.Where(call => call.Status < 300).SelectMany(call => call.Body.Items("notifications"))];

    public static async Task<TestWebhook> StartAsync()
    {
        var webhook = new TestWebhook();
        await webhook._app.StartAsync();
        return webhook;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        var call = new WebhookCall(
            Status, context.Request.Headers.Authorization, await JsonSerializer.DeserializeAsync<JsonElement>(context.Request.Body));
        Calls.Enqueue(call);
        (context.Response.StatusCode, context.Response.Headers.Location) = (call.Status, "/elsewhere");
    }
}

internal sealed record WebhookCall(int Status, string? Authorization, JsonElement Body);
