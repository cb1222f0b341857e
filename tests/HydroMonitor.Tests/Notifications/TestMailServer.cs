using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using MimeKit;

namespace HydroMonitor.Tests.Notifications;

/// <summary>An SMTP server on loopback (RFC 5321) that keeps what it is sent. It knows no mailbox that begins with "nobody".</summary>
internal sealed class TestMailServer : IDisposable
{
    public const string User = "hydro";
    public const string Password = "mail-password";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2? _certificate;
    private readonly bool _startsSecure;

    /// <param name="certificate">With one, it offers STARTTLS and then a sign-in.</param>
    public TestMailServer(X509Certificate2? certificate = null, bool startsSecure = false)
    {
        (_certificate, _startsSecure) = (certificate, startsSecure);
        _listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public ConcurrentQueue<ReceivedMail> Mails { get; } = [];

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using (client)
        {
            var stream = _startsSecure ? await SecureAsync(client.GetStream()) : client.GetStream();
            await stream.WriteAsync("220 test\r\n"u8.ToArray());
            if (await ConverseAsync(stream))
            {
                await ConverseAsync(await SecureAsync(stream));
            }
        }
    }

    private async Task<Stream> SecureAsync(Stream plain)
    {
        var secure = new SslStream(plain);
        await secure.AuthenticateAsServerAsync(_certificate!);
        return secure;
    }

    /// <returns>Whether the client has asked for TLS.</returns>
    private async Task<bool> ConverseAsync(Stream stream)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        var (recipients, isSignedIn) = (new List<string>(), false);
        while (await reader.ReadLineAsync() is { } line)
        {
            switch (line.Split(' '))
            {
                case ["EHLO", ..]:
                    await Say(stream is SslStream ? "250-test\r\n250 AUTH PLAIN" : _certificate is null ? "250 test" : "250-test\r\n250 STARTTLS");
                    break;
                case ["STARTTLS"]:
                    await Say("220 Go ahead");
                    return true;
                case ["AUTH", "PLAIN", var secret]:
                    isSignedIn = Encoding.UTF8.GetString(Convert.FromBase64String(secret)) == $"\0{User}\0{Password}";
                    await Say(isSignedIn ? "235 Welcome" : "535 Wrong");
                    break;
                case ["RCPT", var to]:
                    recipients.Add(to["TO:<".Length..^1]);
                    await Say(recipients[^1].StartsWith("nobody", StringComparison.Ordinal) ? "550 No such mailbox" : "250 OK");
                    break;
                case ["DATA"]:
                    await Say("354 Go ahead");
                    Mails.Enqueue(new(string.Join(' ', recipients), isSignedIn, await ReadMessageAsync(reader)));
                    await Say("250 Queued");
                    break;
                default:
                    await Say(line == "QUIT" ? "221 Bye" : "250 OK");
                    break;
            }
        }

        return false;

        ValueTask Say(string reply) => stream.WriteAsync(Encoding.ASCII.GetBytes($"{reply}\r\n"));
    }

    private static async Task<MimeMessage> ReadMessageAsync(StreamReader reader)
    {
        using var text = new MemoryStream();
        while (await reader.ReadLineAsync() is { } line and not ".")
        {
            text.Write(Encoding.UTF8.GetBytes($"{(line.StartsWith('.') ? line[1..] : line)}\r\n"));
        }

        text.Position = 0;
        return await MimeMessage.LoadAsync(text);
    }
}

/// <param name="To">The envelope's recipients.</param>
internal sealed record ReceivedMail(string To, bool WasSignedIn, MimeMessage Message);
