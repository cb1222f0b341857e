using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace HydroMonitor.Tests.Support;

/// <summary>Short ways to call the API and look at its answer.</summary>
internal static class Requests
{
    public static Task<Answer> Get(this HttpClient client, string path, params (string Name, string Value)[] headers) =>
        client.Ask(HttpMethod.Get, path, null, headers);

    public static Task<Answer> Post(this HttpClient client, string path, object? body = null, params (string Name, string Value)[] headers) =>
        client.Ask(HttpMethod.Post, path, body ?? new { }, headers);

    /// <param name="body">Content, or an object to send as JSON.</param>
    public static async Task<Answer> Ask(
        this HttpClient client, HttpMethod method, string path, object? body = null, params (string Name, string Value)[] headers)
    {
        var content = body is null ? null : body as HttpContent ?? JsonContent.Create(body, options: Json.Options);
        using var request = new HttpRequestMessage(method, path) { Content = content };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, TestContext.Current.CancellationToken);
        var isEndless = response.Content.Headers.ContentType?.MediaType == "text/event-stream";
        return new(
            response.StatusCode,
            isEndless ? "" : await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken),
            response.Headers.Concat(response.Content.Headers).ToDictionary(header => header.Key, header => string.Join(", ", header.Value)));
    }

    /// <summary>As the sign-in page does it.</summary>
    public static async Task<Answer> SignIn(this HttpClient client, string name, string password = TestService.Password) =>
        await client.Post("/sign-in", new { name, password }, await client.Antiforgery());

    public static async Task<(string, string)> Antiforgery(this HttpClient client) =>
        ("X-CSRF-Token", (await client.Get("/sign-in/state")).Json.Text("antiforgery_token")!);

    public static string? Text(this JsonElement json, string field) => json.GetProperty(field).GetString();

    public static JsonElement[] Items(this JsonElement json, string field) => [.. json.GetProperty(field).EnumerateArray()];
}

internal sealed record Answer(HttpStatusCode Status, string Body, IReadOnlyDictionary<string, string> Headers)
{
    public JsonElement Json => JsonElement.Parse(Body);

    /// <summary>The <c>detail</c> of what must be a problem-details answer with this status.</summary>
    public string Problem(HttpStatusCode status)
    {
        Assert.Equal((status, "application/problem+json"), (Status, Headers.GetValueOrDefault("Content-Type")));
        return Json.Text("detail")!;
    }
}
