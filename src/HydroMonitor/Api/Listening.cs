using System.Net;
using HydroMonitor.Monitoring;
using HydroMonitor.Worker;

namespace HydroMonitor.Api;

/// <summary>Where the service listens.</summary>
internal static partial class Listening
{
    public const int MaxBodyBytes = 64 << 10;

    public static void Listen(this IWebHostBuilder host, ServiceSettings settings)
    {
        var addresses = Parse(settings.Urls);
        var isSecure = addresses.Any(address => address.Scheme == Uri.UriSchemeHttps);
        if (!isSecure && settings.Https.Certificate is not null)
        {
            throw new BadInputException("An HTTPS certificate is given, but no address uses it. Give one, such as --urls https://0.0.0.0:5443.");
        }

        var https = isSecure ? settings.Https.Load() : null;
        host.UseUrls([.. addresses.Select(address => $"{address.Scheme}://{address.Host}:{address.Port}")]).UseKestrelHttpsConfiguration();
        host.ConfigureKestrel(kestrel =>
        {
            // --urls alone decides: what it says is what the demo's openness and the warning below go by.
            kestrel.Configure();
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MaxBodyBytes);
            kestrel.ConfigureHttpsDefaults(options => (options.ServerCertificate, options.ServerCertificateChain) = (https?.Own, https?.Chain));
        });
    }

    public static bool IsLoopbackOnly(string urls) => Parse(urls).All(address => IsLoopback(address.Host));

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public static void WarnOfPlainHttp(string urls, ILogger log)
    {
        foreach (var address in Parse(urls).Where(address => address.Scheme == Uri.UriSchemeHttp && !IsLoopback(address.Host)))
        {
            LogPlainHttp(log, address.Host, address.Port);
        }
    }

    private static Address[] Parse(string urls) =>
        urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } parts
            ? [.. parts.Select(ParseOne)]
            : throw new BadInputException("--urls needs an address, such as http://127.0.0.1:5080.");

    private static Address ParseOne(string text)
    {
        var isEverywhere = text.Contains("://*", StringComparison.Ordinal) || text.Contains("://+", StringComparison.Ordinal);
        var plain = text.Replace("://*", "://any", StringComparison.Ordinal).Replace("://+", "://any", StringComparison.Ordinal);
        if (!Uri.TryCreate(plain, UriKind.Absolute, out var url) || url is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" })
        {
            throw new BadInputException($"--urls: '{text}' is not an address such as http://127.0.0.1:5080 or https://0.0.0.0:5443.");
        }

        // Kestrel gives localhost two sockets, and so cannot choose a free port for it.
        return new(url.Scheme, isEverywhere ? "*" : url is { Host: "localhost", Port: 0 } ? "127.0.0.1" : url.Host, url.Port);
    }

    [LoggerMessage(4104, LogLevel.Warning,
        "Plain HTTP on {Host}:{Port} lets others on the network read passwords and tokens. Use an https:// address with --https-certificate")]
    private static partial void LogPlainHttp(ILogger log, string host, int port);

    private sealed record Address(string Scheme, string Host, int Port);
}
