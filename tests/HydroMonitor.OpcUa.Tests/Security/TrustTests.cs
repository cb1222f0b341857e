using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.OpcUa.Transport;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.OpcUa.Tests.Security;

public sealed class TrustTests
{
    private static readonly TestCertificate Root = TestCertificate.Authority("Plant root");
    private static readonly TestCertificate Issuing = TestCertificate.Authority("Plant issuing", Root);

    [Fact]
    public async Task An_unknown_server_is_refused_with_its_thumbprint_until_it_is_trusted()
    {
        var plc = await SharedPlc.WithAsync(new PlcVariable("trusted", 1.5));
        using var trust = new TrustFolder();

        var refusal = await trust.For(plc.Endpoint).RefusalAsync();
        trust.Store.Trust(SharedPlc.Identity.Certificate);
        await using var session = await trust.For(plc.Endpoint).OpenAsync();

        Assert.EndsWith($"hydromonitor cert trust {plc.Endpoint} --thumbprint {SharedPlc.Identity.Certificate.Thumbprint} --data data", refusal.Message);
        Assert.Equal(1.5, await session.ValueAsync("trusted"));
    }

    [Fact]
    public async Task An_expired_certificate_is_refused_though_it_is_trusted()
    {
        var expired = TestCertificate.Server(daysLeft: -3);
        await using var plc = await TestPlc.StartAsync(expired.Plc);
        using var trust = new TrustFolder(expired);

        var refusal = await trust.For(plc.Endpoint).RefusalAsync();

        Assert.Equal(
            $"The server's certificate \"Test PLC\" expired on {expired.Certificate.NotAfter.ToUniversalTime():yyyy-MM-dd}. "
            + $"Give the server a new certificate, then run: hydromonitor cert trust {plc.Endpoint} --data data",
            refusal.Message);
    }

    [Fact]
    public async Task Our_own_expired_certificate_is_named_with_the_command_that_renews_it()
    {
        var lasting = TestCertificate.Server(daysLeft: 3650);
        await using var plc = await TestPlc.StartAsync(lasting.Plc);
        using var trust = new TrustFolder(lasting);

        var refusal = await (trust.For(plc.Endpoint) with { Time = new FakeTimeProvider(TimeProvider.System.GetUtcNow().AddYears(6)) }).RefusalAsync();

        Assert.Matches("^HydroMonitor's own certificate expired on .* Run: hydromonitor cert renew --data data$", refusal.Message);
    }

    [Fact]
    public async Task A_server_that_does_not_trust_us_is_explained()
    {
        await using var plc = await TestPlc.StartAsync(SharedPlc.Identity.Plc with { TrustsClients = false });
        using var trust = new TrustFolder(SharedPlc.Identity);

        var refusal = await trust.For(plc.Endpoint).RefusalAsync();

        Assert.EndsWith($"thumbprint {trust.Store.Own().Thumbprint}. To get that certificate, run: hydromonitor cert show --data data", refusal.Message);
    }

    [Fact]
    public async Task A_server_is_trusted_through_a_chain_of_authorities_until_it_is_revoked()
    {
        var server = TestCertificate.Server(Issuing);
        await using var plc = await TestPlc.StartAsync(server.Plc with { User = "monitor", Password = "chained" }, new PlcVariable("PT101", 28.5));
        using var trust = new TrustFolder(Root);

        await using var session = await (trust.For(plc.Endpoint) with { User = new("monitor", "chained") }).OpenAsync();
        await File.WriteAllBytesAsync(Path.Combine(trust.Store.TrustedFolder, "issuing.crl"), Issuing.Revoke(server), Sessions.Cancellation);

        Assert.Equal(28.5, await session.ValueAsync("PT101"));
        Assert.Equal(["Test PLC", "Plant issuing", "Plant root"], session.ServerChain.Select(Certificates.Name));
        Assert.Equal(StatusCode.BadCertificateRevoked, (await trust.For(plc.Endpoint).RefusalAsync()).Status);
    }

    [Fact]
    public void An_authority_vouches_only_for_the_host_and_the_application_that_a_certificate_names()
    {
        Assert.Equal(StatusCode.Good, Verdict(TestCertificate.Server(Root), Root));
        Assert.Equal(StatusCode.BadCertificateHostNameInvalid, Verdict(TestCertificate.Server(Root, address: "127.0.0.2"), Root));
        Assert.Equal(StatusCode.BadCertificateUriInvalid, Verdict(TestCertificate.Server(Root, uri: "urn:another-plc"), Root));
    }

    [Fact]
    public void A_chain_must_be_signed_in_date_and_made_of_authorities()
    {
        var namesake = TestCertificate.Authority("Impostor") with { Certificate = Root.Certificate };
        var lapsed = TestCertificate.Authority("Plant issuing", Root, daysLeft: -1);
        var trustedServer = TestCertificate.Server();

        Assert.Equal(StatusCode.BadCertificateUntrusted, Verdict(TestCertificate.Server(namesake), Root));
        Assert.Equal(StatusCode.BadCertificateIssuerTimeInvalid, Verdict(TestCertificate.Server(lapsed), Root));
        Assert.Equal(StatusCode.BadCertificateUntrusted, Verdict(TestCertificate.Server(trustedServer), trustedServer));
    }

    [Fact]
    public void An_intermediate_authority_that_the_server_does_not_send_may_be_trusted_beside_the_root()
    {
        var alone = TestCertificate.Server(Issuing) with { Issuer = null };

        Assert.Equal(StatusCode.BadCertificateUntrusted, Verdict(alone, Root));
        Assert.Equal(StatusCode.Good, Verdict(alone, Root, Issuing));
    }

    [Fact]
    public void A_short_key_is_refused_though_it_is_trusted()
    {
        var weak = TestCertificate.Server(keyBits: 1024);

        Assert.Equal(StatusCode.BadCertificatePolicyCheckFailed, Verdict(weak, weak));
    }

    [Fact]
    public void Our_certificate_is_made_once_and_only_its_owner_can_read_the_key()
    {
        using var folder = new TemporaryFolder();
        CertificateStore Open() => new(folder.PathOf("certificates"), folder.Path, TimeProvider.System);

        Assert.Equal(Open().Own().Thumbprint, Open().Own().Thumbprint);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Open().OwnPath));
        }
    }

    private static StatusCode Verdict(TestCertificate server, params TestCertificate[] trusted)
    {
        static byte[] Chain(TestCertificate? link) => link is null ? [] : [.. link.Certificate.RawData, .. Chain(link.Issuer)];
        using var trust = new TrustFolder(trusted);
        var offer = new EndpointDescription("", new("urn:test-plc", "", IsClient: false), Chain(server), SecurityMode.Sign, "", []);
        var check = new ServerTrust(trust.Store, UaEndpoint.Parse("opc.tcp://127.0.0.1"), TimeProvider.System.GetUtcNow());
        return Record.Exception(() => check.Check(offer)) is { } refusal ? Assert.IsType<UaException>(refusal).Status : StatusCode.Good;
    }
}
