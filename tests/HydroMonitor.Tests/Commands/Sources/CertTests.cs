using System.Security.Cryptography.X509Certificates;
using System.Text;
using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.Tests.Commands.Sources;

public sealed class CertTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_server_is_trusted_only_with_the_right_thumbprint_and_can_be_removed_again()
    {
        var identity = TestCertificate.Server();
        var thumbprint = identity.Certificate.Thumbprint;
        await using var plc = await TestPlc.StartAsync(identity.Plc);

        Assert.Equal(1, (await CertAsync("trust", plc.Endpoint, "--thumbprint", new string('0', 40))).ExitCode);
        Assert.StartsWith("No certificate is trusted.", (await CertAsync("list")).Output);
        Assert.Contains($"Thumbprint   {thumbprint}", (await CertAsync("trust", plc.Endpoint)).Output);
        Assert.Contains(thumbprint, (await CertAsync("list")).Output);
        Assert.Equal(0, (await CertAsync("remove", string.Join(':', thumbprint.ToLowerInvariant().Chunk(2).Select(pair => new string(pair))))).ExitCode);
        Assert.StartsWith("No certificate is trusted.", (await CertAsync("list")).Output);
    }

    [Theory]
    [InlineData("der")]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public async Task An_authority_is_trusted_from_a_file_however_it_was_saved(string form)
    {
        var root = TestCertificate.Authority("Plant root").Certificate;
        var encoding = form == "der" ? null : Encoding.GetEncoding(form);
        File.WriteAllBytes(
            _folder.PathOf("root.cer"),
            encoding is null ? root.RawData : [.. encoding.Preamble, .. encoding.GetBytes(root.ExportCertificatePem().ReplaceLineEndings("\r\n"))]);

        Assert.StartsWith("Now trusted: Plant root (an authority)", (await CertAsync("trust", _folder.PathOf("root.cer"))).Output);
    }

    [Fact]
    public async Task A_revocation_list_shuts_out_a_server_that_its_authority_vouched_for()
    {
        var root = TestCertificate.Authority("Plant root");
        var server = TestCertificate.Server(root);
        await using var plc = await TestPlc.StartAsync(server.Plc);
        File.WriteAllBytes(_folder.PathOf("root.crl"), root.Revoke(server));
        Task<CliResult> Browse() => Cli.RunAsync("browse", plc.Endpoint, "--timeout", "120 s", "--data", _folder.PathOf("data"));

        await CertAsync("trust", _folder.Write("root.pem", root.Certificate.ExportCertificatePem()));
        Assert.Equal(0, (await Browse()).ExitCode);
        await CertAsync("trust", _folder.PathOf("root.crl"));
        Assert.Contains("has been revoked", (await Browse()).Error);
    }

    [Theory]
    [InlineData("notes.pem", "not a certificate")]
    [InlineData("empty.der", "")]
    [InlineData("notes.crl", "not a list")]
    public async Task A_file_that_is_something_else_is_bad_input(string name, string text)
    {
        var result = await CertAsync("trust", _folder.Write(name, text));

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith($"Cannot use {_folder.PathOf(name)}: ", result.Error);
    }

    [Fact]
    public async Task Our_certificate_is_exported_without_its_key_and_renewing_keeps_the_old_pair()
    {
        X509Certificate2 Exported() => X509CertificateLoader.LoadCertificateFromFile(_folder.PathOf("data/certificates/hydromonitor.der"));

        var shown = await CertAsync("show");
        using var first = Exported();
        await CertAsync("renew");
        using var second = Exported();

        Assert.Contains(first.Thumbprint, shown.Output);
        Assert.False(first.HasPrivateKey);
        Assert.NotEqual(first.Thumbprint, second.Thumbprint);
        using var kept = X509Certificate2.CreateFromPemFile(Assert.Single(Directory.GetFiles(_folder.PathOf("data/certificates"), "own-until-*")));
        Assert.Equal(first.Thumbprint, kept.Thumbprint);
    }

    private Task<CliResult> CertAsync(params string[] args) => Cli.RunAsync(["cert", .. args, "--data", _folder.PathOf("data")]);
}
