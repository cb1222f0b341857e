using System.Net.Sockets;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace HydroMonitor.Notifications;

/// <summary>Hands one mail to the site's SMTP server.</summary>
internal static class MailSender
{
    public static async Task SendAsync(MailDestination to, string site, string subject, MimeEntity body, CancellationToken cancellation)
    {
        var server = to.Server;

        // The body stays the caller's, for the next address or attempt; disposing the message would dispose it.
        var mail = new MimeMessage { Subject = Printable.Line(subject), Body = body };
        mail.From.Add(new MailboxAddress(Printable.Line($"HydroMonitor {site}"), server.From));
        mail.To.Add(new MailboxAddress("", to.Address));
        mail.Headers.Add("Auto-Submitted", "auto-generated");

        // A plant's network seldom reaches the revocation lists, and alarms must go out without them.
        using var client = new SmtpClient { CheckCertificateRevocation = false };
        try
        {
            var password = server.Password?.Reveal();
            await client.ConnectAsync(server.Host, server.Port, OptionsOf(server.Security), cancellation);
            if (password is not null)
            {
                await client.AuthenticateAsync(server.User!, password, cancellation);
            }

            await client.SendAsync(mail, cancellation);
        }
        catch (Exception error) when (Explain(error, client) is { } problem)
        {
            throw new OperationFailedException($"The mail server {server.Host}:{server.Port} {problem}", error);
        }

        // The mail is accepted, so a failed goodbye must not have it sent again.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static SecureSocketOptions OptionsOf(MailSecurity security) => security switch
    {
        MailSecurity.Starttls => SecureSocketOptions.StartTls,
        MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
        _ => SecureSocketOptions.None,
    };

    private static string? Explain(Exception error, SmtpClient client) => error switch
    {
        SocketException => $"cannot be reached: {error.Message}.",
        SslHandshakeException =>
            $"failed the TLS handshake. Check 'security', and that this machine trusts its certificate. {error.InnerException?.Message}",
        NotSupportedException when !client.IsConnected => "does not offer STARTTLS. Set 'security' to what it does offer.",
        AuthenticationException => "refused the user or the password.",
        SmtpCommandException refusal => $"refused the mail: {(int)refusal.StatusCode} {refusal.Message}",
        NotSupportedException or SmtpProtocolException or IOException or MailKit.ServiceNotAuthenticatedException =>
            $"did not take the mail. {error.Message}",
        _ => null,
    };
}
