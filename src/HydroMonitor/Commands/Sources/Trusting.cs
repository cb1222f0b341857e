using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HydroMonitor.Monitoring;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.Commands.Sources;

/// <summary><c>hydromonitor cert trust</c>: takes a certificate from a server or from a file.</summary>
internal sealed class Trusting(CertificateStore store, ParseResult parsed)
{
    public async Task RunAsync(string target, string? thumbprint, CancellationToken cancellation)
    {
        if (target.Contains("://", StringComparison.Ordinal))
        {
            await TrustServerAsync(ServerOptions.ParseEndpoint(target), thumbprint, cancellation);
        }
        else if (target.EndsWith(".crl", StringComparison.OrdinalIgnoreCase))
        {
            foreach (var list in ReadFile(target, RevocationList.ReadFile))
            {
                store.Add(list);
                await parsed.Output().WriteLineAsync($"Added the revocation list. Certificates on it: {list.Count}.");
            }
        }
        else
        {
            Trust(ReadFile(target, Certificates.ReadFile), thumbprint);
        }
    }

    private static List<T> ReadFile<T>(string path, Func<string, List<T>> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or CryptographicException or UaException)
        {
            var hint = File.Exists(path) ? "" : " A server's address starts with opc.tcp://.";
            throw new BadInputException($"Cannot use {path}: {e.Message.TrimEnd('.')}.{hint}", e);
        }
    }

    private async Task TrustServerAsync(UaEndpoint endpoint, string? thumbprint, CancellationToken cancellation)
    {
        // A server may keep another certificate for the policies that we do not speak.
        var offers = await Discovery.GetEndpointsAsync(new ClientOptions(endpoint), cancellation);
        var offer = offers
            .Where(offer => offer.Certificate.Length > 0)
            .OrderByDescending(offer => thumbprint is not null && Certificates.ParseChain(offer.Certificate)[0].HasThumbprint(thumbprint))
            .ThenByDescending(offer => SecurityPolicy.All.Any(policy => policy.Uri == offer.SecurityPolicyUri))
            .FirstOrDefault() ?? throw new OperationFailedException($"{endpoint} has no certificate, so it can only be used with security none.");
        Trust([Certificates.ParseChain(offer.Certificate)[0]], thumbprint);
        if (thumbprint is null)
        {
            await parsed.Output().WriteLineAsync(
                $"Compare the thumbprint with the one on the server. If they differ, run: {store.Command("remove THUMBPRINT")}");
        }

        // Trust does not make a certificate that is weak or out of date usable, so say that now.
        new ServerTrust(store, endpoint, TimeProvider.System.GetUtcNow()).Check(offer);
    }

    private void Trust(List<X509Certificate2> offered, string? thumbprint)
    {
        var chosen = offered.FindAll(certificate => thumbprint is null || certificate.HasThumbprint(thumbprint));
        if (chosen.Count == 0)
        {
            throw new OperationFailedException(
                $"The certificate's thumbprint is {offered[0].Thumbprint}, not {PeerText.Printable(thumbprint)}. Nothing was trusted.");
        }

        foreach (var certificate in chosen)
        {
            store.Trust(certificate);
            parsed.Output().WriteLine($"Now trusted: {CertCommand.Describe(certificate)}");
        }
    }
}
