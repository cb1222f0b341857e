using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HydroMonitor.Monitoring;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.Storage.Local;
using HydroMonitor.Worker.Sources;

namespace HydroMonitor.Commands.Sources;

/// <summary><c>hydromonitor cert</c>: our OPC UA certificate, and those that we trust.</summary>
internal static class CertCommand
{
    public static Command Create()
    {
        var target = new Argument<string>("ENDPOINT|FILE") { Description = "A server; or a certificate or revocation list, in DER or PEM." };
        var expected = new Option<string>("--thumbprint") { Description = "Trust only the certificate with this thumbprint.", HelpName = "HEX" };
        var thumbprint = new Argument<string>("THUMBPRINT") { Description = "As 'cert list' shows it." };
        var keyBits = new Option<int>("--key-bits") { Description = "The size of the new key.", DefaultValueFactory = _ => SecurityPolicy.MinKeyBits }
            .AcceptOnlyFromAmong("2048", "3072", "4096");
        return new Command("cert", "Manage the certificates that secure OPC UA connections.")
        {
            With(new("show", "Show HydroMonitor's certificate, and write it to a file for a server to trust."), (parsed, store, _) => ShowAsync(parsed, store)),
            With(
                new("trust", "Trust a server's or an authority's certificate, and show its thumbprint.") { target, expected },
                (parsed, store, cancellation) =>
                    new Trusting(store, parsed).RunAsync(parsed.GetRequiredValue(target), parsed.GetValue(expected), cancellation)),
            With(new("list", "List the trusted certificates."), (parsed, store, _) => ListAsync(parsed, store)),
            With(
                new("remove", "Stop trusting a certificate.") { thumbprint },
                (parsed, store, _) => RemoveAsync(parsed, store, parsed.GetRequiredValue(thumbprint))),
            With(
                new("renew", "Replace HydroMonitor's certificate and key. Each server must then trust the new one.") { keyBits },
                (parsed, store, _) => RenewAsync(parsed, store, parsed.GetValue(keyBits))),
        };
    }

    public static string Describe(X509Certificate2 certificate) =>
        $"""
        {certificate.Name()}{(certificate.IsAuthority() ? " (an authority)" : "")}
          Application  {PeerText.Printable(certificate.ApplicationUri() ?? "none")}
          Issued by    {PeerText.Printable(certificate.Issuer)}
          Valid        {Certificates.Day(certificate.ValidFrom())} to {Certificates.Day(certificate.ValidUntil())}
          Thumbprint   {certificate.Thumbprint}
          SHA-256      {certificate.GetCertHashString(HashAlgorithmName.SHA256)}
        """;

    private static Command With(Command command, Func<ParseResult, CertificateStore, CancellationToken, Task> work)
    {
        var data = Common.Data();
        command.Options.Add(data);
        command.SetAction(async (parsed, cancellation) =>
        {
            try
            {
                await work(parsed, DataFolder.Open(parsed.GetRequiredValue(data)).Certificates(TimeProvider.System), cancellation);
            }
            catch (UaException failure)
            {
                throw new OperationFailedException(failure.Message, failure);
            }
        });
        return command;
    }

    private static Task ShowAsync(ParseResult parsed, CertificateStore store) => parsed.Output().WriteLineAsync(
        $"{Describe(store.Own())}{Environment.NewLine}To have a server trust HydroMonitor, import this file there: {store.ExportOwn()}");

    private static Task RenewAsync(ParseResult parsed, CertificateStore store, int keyBits)
    {
        store.RenewOwn(keyBits);
        return ShowAsync(parsed, store);
    }

    private static Task ListAsync(ParseResult parsed, CertificateStore store) => parsed.Output().WriteLineAsync(string.Join(
        Environment.NewLine, store.Trusted().Select(entry => Describe(entry.Certificate)).DefaultIfEmpty("No certificate is trusted.")));

    private static Task RemoveAsync(ParseResult parsed, CertificateStore store, string thumbprint)
    {
        var certificate = store.Trusted().Select(entry => entry.Certificate).FirstOrDefault(trusted => trusted.HasThumbprint(thumbprint))
            ?? throw new BadInputException($"No trusted certificate has the thumbprint {PeerText.Printable(thumbprint)}. Run: {store.Command("list")}");
        store.Distrust(certificate);
        return parsed.Output().WriteLineAsync($"\"{certificate.Name()}\" is no longer trusted. Restart the service to end a session that is open.");
    }
}
