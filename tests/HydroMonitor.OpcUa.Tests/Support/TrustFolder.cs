using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.OpcUa.Tests.Support;

/// <summary>A client's certificate store, deleted with the test.</summary>
internal sealed class TrustFolder : IDisposable
{
    // A key is slow to make, so each folder starts with a copy of the same one.
    private static readonly Lazy<string> OwnPem = new(() =>
    {
        using var folder = new TemporaryFolder();
        var store = new CertificateStore(folder.Path, "data", TimeProvider.System);
        store.Own();
        return File.ReadAllText(store.OwnPath);
    });

    private readonly TemporaryFolder _folder = new();

    public TrustFolder(params TestCertificate[] trusted)
    {
        Store = new CertificateStore(_folder.Path, "data", TimeProvider.System);
        File.WriteAllText(Store.OwnPath, OwnPem.Value);
        Array.ForEach(trusted, certificate => Store.Trust(certificate.Certificate));
    }

    public CertificateStore Store { get; }

    public ClientOptions For(string endpoint, SecurityMode mode = SecurityMode.SignAndEncrypt) =>
        Sessions.Plain(endpoint) with { Mode = mode, Certificates = Store };

    public void Dispose() => _folder.Dispose();
}
