using System.Security.Cryptography.X509Certificates;
using HydroMonitor.Api;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using Serilog;
using Serilog.Extensions.Logging;

namespace HydroMonitor.Tests.Access;

public sealed class ListeningTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Theory]
    [InlineData("site.pem", "site.key")]
    [InlineData("both.pem", null)]
    [InlineData("site.pfx", null)]
    public async Task Https_is_served_with_the_sites_certificate_and_marks_cookies_secure(string file, string? key)
    {
        using var certificate = WriteCertificate();
        var https = new HttpsFiles(_folder.PathOf(file), key is null ? null : _folder.PathOf(key));
        await using var service = await TestService.StartAsync(adjust: settings => settings with { Urls = "https://127.0.0.1:0", Https = https });
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        trust.CustomTrustStore.Add(certificate);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });

        var answer = await client.Get($"{service.Address}sign-in/state");

        Assert.Contains("; secure;", answer.Headers["Set-Cookie"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("127.0.0.1:5080", null, "is not an address")]
    [InlineData("http://127.0.0.1:99999", null, "is not an address")]
    [InlineData("http://127.0.0.1:0/console", null, "is not an address")]
    [InlineData(";", null, "needs an address")]
    [InlineData("https://127.0.0.1:0", null, "needs a certificate")]
    [InlineData("https://127.0.0.1:0", "missing.pem", "cannot serve as the HTTPS certificate")]
    [InlineData("https://127.0.0.1:0", "site.pem", "--https-key")]
    [InlineData("http://127.0.0.1:0", "both.pem", "no address uses it")]
    public async Task A_wrong_address_or_certificate_is_bad_input(string urls, string? file, string advice)
    {
        WriteCertificate().Dispose();
        string[] certificate = file is null ? [] : ["--https-certificate", _folder.PathOf(file)];

        var result = await Cli.RunAsync(
            ["run", _folder.Write("plant.yaml", TestService.QuietPlant), "--urls", urls, "--data", _folder.PathOf("data"),
                "--database", "none", .. certificate]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(advice, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Plain_http_warns_on_any_address_but_loopback()
    {
        var warnings = new LogLines();
        using var logs = new SerilogLoggerFactory(new LoggerConfiguration().WriteTo.Sink(warnings).CreateLogger(), dispose: true);

        Listening.WarnOfPlainHttp("http://127.0.0.1:5080;https://0.0.0.0:5443;http://0.0.0.0:5081", logs.CreateLogger("test"));

        Assert.StartsWith("Plain HTTP on \"0.0.0.0\":5081", Assert.Single(warnings), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private X509Certificate2 WriteCertificate()
    {
        var certificate = LoopbackCertificate.Create();
        using var key = certificate.GetECDsaPrivateKey()!;
        _folder.Write("site.pem", certificate.ExportCertificatePem());
        _folder.Write("site.key", key.ExportPkcs8PrivateKeyPem());
        _folder.Write("both.pem", $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        File.WriteAllBytes(_folder.PathOf("site.pfx"), certificate.Export(X509ContentType.Pkcs12));
        return certificate;
    }

    private sealed class LogLines : List<string>, Serilog.Core.ILogEventSink
    {
        public void Emit(Serilog.Events.LogEvent logEvent) => Add(logEvent.RenderMessage(System.Globalization.CultureInfo.InvariantCulture));
    }
}
