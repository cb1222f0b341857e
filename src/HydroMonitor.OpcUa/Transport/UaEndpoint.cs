namespace HydroMonitor.OpcUa.Transport;

/// <summary>Where a server listens, as the user wrote it. We always dial this, never an address that the server advertises.</summary>
internal sealed record UaEndpoint(string Url, string Host, int Port)
{
    private const int DefaultPort = 4840;
    private const int MaxLength = 1000;

    /// <exception cref="FormatException">The message is the rule that the text breaks.</exception>
    public static UaEndpoint Parse(string url)
    {
        url = url.Trim();
        if (url.Length > MaxLength || !Uri.TryCreate(url, UriKind.Absolute, out var uri) || uri.Scheme != "opc.tcp" || uri.Host.Length == 0
            || uri.Port == 0 || !url.All(PeerText.IsPrintable))
        {
            throw new FormatException("an endpoint is opc.tcp://HOST:PORT, such as \"opc.tcp://192.168.0.1:4840\"");
        }

        return uri.UserInfo.Length == 0
            ? new UaEndpoint(url, uri.IdnHost, uri.Port < 0 ? DefaultPort : uri.Port)
            : throw new FormatException("an endpoint holds no user name or password");
    }

    public override string ToString() => Url;
}
