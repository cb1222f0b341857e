using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.OpcUa.Client;

/// <summary>Asks a server which kinds of security it offers, and picks one. It never settles for less than was configured.</summary>
internal static class Discovery
{
    public static async Task<List<EndpointDescription>> GetEndpointsAsync(ClientOptions options, CancellationToken cancellation)
    {
        await using var channel = await SecureChannel.OpenAsync(options.Endpoint, security: null, options.Timeout, options.Time, cancellation);
        return await channel.CallAsync(
            Service.GetEndpoints,
            sessionToken: default,
            request =>
            {
                request.WriteString(options.Endpoint.Url);
                request.WriteNull(); // Locales.
                request.WriteArray([EndpointDescription.BinaryTransport], request.WriteString);
            },
            response => response.ReadArray(EndpointDescription.Read),
            cancellation);
    }

    /// <returns>The offer to take, and its policy, which is null in mode None.</returns>
    public static (EndpointDescription Offer, SecurityPolicy? Policy) Choose(IReadOnlyList<EndpointDescription> offers, ClientOptions options)
    {
        SecurityPolicy?[] policies = options.Mode == SecurityMode.None ? [null] : options.Policy is { } only ? [only] : [.. SecurityPolicy.All];
        var loginType = UserIdentity.TypeOf(options.User);
        var matches = policies
            .SelectMany(policy => offers
                .Where(offer => offer.Mode == options.Mode && offer.SecurityPolicyUri == (policy?.Uri ?? SecurityPolicy.NoneUri))
                .Select(offer => (Offer: offer, Policy: policy)))
            .OrderByDescending(match => match.Offer.Logins.Any(login => login.Type == loginType))
            .ToList();
        return matches.Count > 0 ? matches[0] : throw new UaException(
            StatusCode.BadSecurityPolicyRejected,
            $"The server does not offer security {Describe(options.Mode, string.Join(" or ", policies.Select(policy => policy?.Name)))}. "
            + $"It offers: {string.Join("; ", offers.Select(Describe).Distinct().Take(12).DefaultIfEmpty("nothing"))}.");
    }

    /// <summary>
    /// Discovery is not secured, so someone on the way could have hidden the stronger offers. The server repeats its list
    /// inside the secure channel, and the same choice must follow from it (Part 4, 5.7.2).
    /// </summary>
    public static void CheckUnchanged(EndpointDescription chosen, IReadOnlyList<EndpointDescription> repeated, ClientOptions options)
    {
        var again = Choose(repeated, options).Offer;
        if (again.SecurityPolicyUri != chosen.SecurityPolicyUri || !again.Logins.ToHashSet().SetEquals(chosen.Logins))
        {
            throw UaException.Insecure("the server's list of endpoints was changed on the way");
        }
    }

    private static string Describe(EndpointDescription offer) => Describe(offer.Mode, PeerText.Printable(offer.SecurityPolicyUri.Split('#')[^1]));

    private static string Describe(SecurityMode mode, string policy) => mode switch
    {
        SecurityMode.None => "none",
        SecurityMode.Sign => $"sign with {policy}",
        _ => $"sign-and-encrypt with {policy}",
    };
}
