using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Plant;

/// <summary>Who is told of which alarms, and how.</summary>
/// <param name="Recipients">Each name's destinations.</param>
/// <param name="ConsoleUrl">Where the recipients reach the console, for links.</param>
internal sealed record NotificationSettings(
    IReadOnlyDictionary<string, IReadOnlyList<Destination>> Recipients, IReadOnlyList<NotificationRoute> Routes, Uri? ConsoleUrl)
{
    public static NotificationSettings None { get; } = new(new Dictionary<string, IReadOnlyList<Destination>>(), [], null);

    public DigestSettings? Digest { get; init; }

    public IEnumerable<Destination> Destinations =>
        Recipients.Values.SelectMany(destinations => destinations).DistinctBy(destination => destination.Key);

    public Destination? Find(string key) => Destinations.FirstOrDefault(destination => destination.Key == key);
}

/// <summary>One address or one webhook. Each has a queue of its own, so that a dead one holds up no other.</summary>
/// <param name="Key">Names the queue, on disk and in messages. It holds no secret.</param>
internal abstract record Destination(string Key);

internal sealed record MailDestination(string Address, MailServer Server) : Destination(Address);

/// <param name="Url">Null where <paramref name="SecretUrl"/> holds it, as for a chat service, whose address is its password.</param>
/// <param name="Token">Sent as a bearer token.</param>
internal sealed record WebhookDestination(string Recipient, Uri? Url, Secret? SecretUrl, Secret? Token) : Destination($"webhook {Recipient}")
{
    /// <summary>Null for anything but an http or https address with no password in it.</summary>
    public static Uri? ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" } ? url : null;
}

internal sealed record MailServer(string Host, int Port, MailSecurity Security, string From, string? User, Secret? Password);

internal enum MailSecurity
{
    Starttls,
    Tls,
    None,
}

/// <summary>Sends the alarms that pass all of its tests.</summary>
internal sealed record NotificationRoute
{
    public required IReadOnlyList<Destination> To { get; init; }

    /// <summary>Null for every line, and for the alarms of the whole site.</summary>
    public IReadOnlySet<string>? Lines { get; init; }

    /// <summary>The sources that feed <see cref="Lines"/>: whoever follows a line must hear that it is no longer watched.</summary>
    public IReadOnlySet<string> Sources { get; init; } = new HashSet<string>();

    /// <summary>Null for every kind.</summary>
    public IReadOnlySet<AlarmKind>? Kinds { get; init; }

    public Priority MinPriority { get; init; }

    /// <summary>Makes it an escalation: nothing is sent unless the alarm is still unacknowledged this much later.</summary>
    public TimeSpan? UnacknowledgedFor { get; init; }

    public bool SendsCleared { get; init; }

    public bool Takes(Alarm alarm) => alarm.Priority >= MinPriority && Kinds?.Contains(alarm.Key.Kind) != false && Covers(alarm.Key);

    private bool Covers(AlarmKey key) => Lines is null || key switch
    {
        { Line: { } line } => Lines.Contains(line),
        { Kind: AlarmKind.SourceLost, Location: { } source } => Sources.Contains(source),
        _ => false,
    };
}
