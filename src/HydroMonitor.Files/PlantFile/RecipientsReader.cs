using System.Net.Mail;
using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads the <c>recipients:</c> and <c>mail:</c> of <c>notifications:</c>.</summary>
internal static class RecipientsReader
{
    public static Dictionary<string, IReadOnlyList<Destination>?> Read(Entry recipients, Entry mail, string plantFile)
    {
        var server = mail.Section() is { } section ? ReadServer(section, plantFile) : null;
        Dictionary<string, IReadOnlyList<Destination>?> found = [];
        foreach (var entry in recipients.Named())
        {
            found[entry.Key] = entry.Section() is { } recipient ? ReadRecipient(recipient, mail.IsGiven, server, plantFile) : null;
        }

        return found;
    }

    private static List<Destination> ReadRecipient(Section recipient, bool hasMail, MailServer? server, string plantFile)
    {
        var (email, webhook, token) = (recipient["email"], recipient["webhook"], recipient["token"]);
        if (!email.IsGiven && !webhook.IsGiven)
        {
            recipient.Owner.Reject("needs 'email', 'webhook' or both.");
        }
        else if (email.IsGiven && !hasMail)
        {
            email.RejectUnquoted("needs a server to send through: add 'mail' to 'notifications'.");
        }
        else if (token.IsGiven && !webhook.IsGiven)
        {
            token.RejectUnquoted("has no effect without 'webhook'.");
        }

        var addresses = email.OneOrMore().Select(ReadAddress).OfType<string>().ToList();
        List<Destination> destinations = server is null ? [] : [.. addresses.Select(address => new MailDestination(address, server))];
        if (webhook.IsGiven)
        {
            destinations.Add(ReadWebhook(recipient.Owner.Key, webhook, token.Secret(plantFile), plantFile));
        }

        return destinations;
    }

    private static WebhookDestination ReadWebhook(string name, Entry entry, Secret? token, string plantFile)
    {
        if (entry.IsSection)
        {
            return new(name, null, entry.Secret(plantFile), token);
        }

        var text = entry.Text();
        var url = text is null ? null : WebhookDestination.ParseUrl(text);
        if (text is not null && url is null)
        {
            entry.RejectUnquoted("must be an http:// or https:// address with no password in it, or { env: NAME } or { file: PATH } that holds one.");
        }

        return new(name, url, null, token);
    }

    private static MailServer? ReadServer(Section mail, string plantFile)
    {
        var (host, from) = (mail.Required("host").Text(), ReadAddress(mail.Required("from")));
        if (host is not null && Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            mail["host"].Reject("must be a host's name or address alone. Its port goes in 'port'.");
        }

        var security = mail["security"].Choice<MailSecurity>() ?? MailSecurity.Starttls;
        var port = mail["port"].Integer(1, 65_535) ?? security switch { MailSecurity.Starttls => 587, MailSecurity.Tls => 465, _ => 25 };
        var signsIn = mail["user"].IsGiven | mail["password"].IsGiven;
        var (user, password) = signsIn ? (mail.Required("user").Text(), mail.Required("password").Secret(plantFile)) : default;
        if (signsIn && security == MailSecurity.None)
        {
            mail["security"].Warn("sends the mail server's password unencrypted.");
        }

        return host is null || from is null ? null : new(host, port, security, from, user, password);
    }

    private static string? ReadAddress(Entry entry)
    {
        var text = entry.Text();
        if (text is null || (MailAddress.TryCreate(text, out var address) && address.Address == text && !text.Any(char.IsWhiteSpace)))
        {
            return text;
        }

        entry.Reject("must be one plain address, such as shift@example.com. Write several as a list.");
        return null;
    }
}
