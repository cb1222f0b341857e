using System.Text;
using System.Text.Json;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Notifications;

/// <summary>Posts one JSON document to a webhook. No message repeats the address's path, which may be its password.</summary>
internal static class WebhookSender
{
    public static async Task SendAsync(WebhookDestination to, WebhookBody body, CancellationToken cancellation)
    {
        var url = to.Url ?? WebhookDestination.ParseUrl(to.SecretUrl!.Reveal())
            ?? throw new BadInputException($"The {to.SecretUrl} should hold an http:// or https:// address.");

        // A redirect would turn the POST into a GET, and lose the alarm behind a 200.
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !url.IsLoopback });
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(JsonSerializer.Serialize(body, Json.Options), Encoding.UTF8, "application/json"),
            Headers = { UserAgent = { new("HydroMonitor", null) }, Authorization = to.Token is { } token ? new("Bearer", HeaderText(token)) : null },
        };
        try
        {
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (!response.IsSuccessStatusCode)
            {
                var advice = (int)response.StatusCode is >= 300 and < 400 ? " Redirects are not followed: give the final address." : "";
                throw new OperationFailedException($"{url.Authority} answered {(int)response.StatusCode} {response.ReasonPhrase}.{advice}");
            }
        }
        catch (HttpRequestException error)
        {
            throw new OperationFailedException($"{url.Authority} cannot be reached: {error.GetBaseException().Message.TrimEnd('.')}.", error);
        }
    }

    private static string HeaderText(Secret token) => token.Reveal().Trim() is var text && text.All(letter => letter is > ' ' and <= '~')
        ? text
        : throw new BadInputException($"The {token} should hold a token: one word of ASCII.");
}
