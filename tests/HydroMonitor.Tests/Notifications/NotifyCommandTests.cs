using HydroMonitor.Tests.Support;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.Notifications;

public sealed class NotifyCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Fact]
    public async Task A_trial_goes_to_every_destination_and_one_that_fails_is_named()
    {
        using var mail = new TestMailServer();
        await using var webhook = await TestWebhook.StartAsync();
        _folder.Write("url", webhook.Url);
        _folder.Write("token", "s3cret\n");
        var plant = Plant(
            mail, "security: none", "crew: { email: [crew@example.com, nobody@example.com] }, chat: { webhook: { file: url }, token: { file: token } }");

        var result = await Cli.RunAsync("notify", "test", plant);

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(
            ["crew@example.com: sent.", $"nobody@example.com: NOT sent. The mail server 127.0.0.1:{mail.Port} refused the mail: 550 No such mailbox",
                "webhook chat: sent."],
            result.Output.TrimEnd().Split(Environment.NewLine));
        Assert.Equal("[Paste backfill] A trial message from HydroMonitor", mail.Mails.Single().Message.Subject);
        Assert.Equal(("Bearer s3cret", true), (webhook.Calls.Single().Authorization, webhook.Calls.Single().Body.GetProperty("test").GetBoolean()));
        Assert.Equal(0, (await Cli.RunAsync("notify", "test", plant, "--to", "chat")).ExitCode);
        Assert.Contains("Did you mean 'chat'?", (await Cli.RunAsync("notify", "test", plant, "--to", "cht")).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("starttls", TestMailServer.Password, "sent.")]
    [InlineData("tls", TestMailServer.Password, "sent.")]
    [InlineData("starttls", "wrong", "refused the user or the password.")]
    public async Task Mail_signs_in_over_tls_to_a_server_that_the_machine_trusts(string security, string password, string outcome)
    {
        using var certificate = LoopbackCertificate.Create();
        using var mail = new TestMailServer(certificate, startsSecure: security == "tls");
        await using var program = new RunningProgram(
            ["notify", "test", Plant(mail, $"security: {security}, user: {TestMailServer.User}, password: {{ env: MAIL_PASSWORD }}")],
            new Dictionary<string, string>
            {
                ["SSL_CERT_FILE"] = _folder.Write("trusted.pem", certificate.ExportCertificatePem()),
                ["MAIL_PASSWORD"] = password,
            });

        await program.ExitAsync();
        await Eventually.True("the outcome is printed", () => program.Output.Contains("crew@example.com: ", StringComparison.Ordinal));

        Assert.Contains(outcome, program.Output, StringComparison.Ordinal);
        Assert.Equal(password == TestMailServer.Password ? [true] : [], mail.Mails.Select(received => received.WasSignedIn));
    }

    [Theory]
    [InlineData(false, "does not offer STARTTLS")]
    [InlineData(true, "failed the TLS handshake")]
    public async Task Mail_is_not_sent_in_the_clear_nor_to_a_stranger_unless_the_file_says_so(bool offersTls, string problem)
    {
        using var certificate = LoopbackCertificate.Create();
        using var mail = new TestMailServer(offersTls ? certificate : null);

        var result = await Cli.RunAsync("notify", "test", Plant(mail, ""), "--json");

        Assert.Contains(problem, result.Json.Items("destinations").Single().Text("problem"), StringComparison.Ordinal);
        Assert.Empty(mail.Mails);
    }

    [Fact]
    public async Task A_redirect_is_a_failure_and_the_webhooks_path_is_not_repeated()
    {
        using var mail = new TestMailServer();
        await using var webhook = await TestWebhook.StartAsync();
        webhook.Status = 307;

        var result = await Cli.RunAsync("notify", "test", Plant(mail, "", $"chat: {{ webhook: '{webhook.Url}' }}"));

        Assert.Equal((1, 1), (result.ExitCode, webhook.Calls.Count));
        Assert.Contains("give the final address", result.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("secret-path", result.Output, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private string Plant(TestMailServer server, string mail, string recipients = "crew: { email: crew@example.com }") =>
        _folder.Write("plant.yaml", TestService.QuietPlant + $$"""
        notifications:
          mail: { host: 127.0.0.1, port: {{server.Port}}, from: hydro@example.com, {{mail}} }
          recipients: { {{recipients}} }
        """);
}
