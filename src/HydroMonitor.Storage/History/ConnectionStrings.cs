using System.Data.Common;
using System.Web;
using HydroMonitor.Monitoring;
using Npgsql;

namespace HydroMonitor.Storage.History;

/// <summary>Reads what a user gives as <c>--database</c>. No message repeats it, for it may hold a password.</summary>
internal static class ConnectionStrings
{
    /// <summary>Asks for no history at all.</summary>
    public const string None = "none";

    private const string Example =
        "Write it as \"Host=db;Database=hydromonitor;Username=monitor\" or as postgresql://monitor@db/hydromonitor.";

    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(
                text.Trim().StartsWith("postgres", StringComparison.Ordinal) ? FromUrl(new(text)) : text);
            // libpq's form has no semicolons, so all of it would be taken for the host's name.
            return string.IsNullOrWhiteSpace(settings.Host) || settings.Host.Contains('=', StringComparison.Ordinal)
                ? throw new BadInputException($"The database's connection string names no host. {Example}")
                : WithDefaults(settings);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new BadInputException($"The database's connection string has a key or a value that Npgsql does not know. {Example}");
        }
    }

    private static NpgsqlConnectionStringBuilder WithDefaults(NpgsqlConnectionStringBuilder settings)
    {
        var given = new DbConnectionStringBuilder { ConnectionString = settings.ConnectionString };
        (string Key, object Value)[] defaults =
        [
            ("Application Name", "hydromonitor"),
            ("Timeout", 10),
            ("Command Timeout", 30),
            ("Host Recheck Seconds", 1),
            ("GSS Encryption Mode", GssEncryptionMode.Disable),
        ];
        foreach (var (key, value) in defaults.Where(pair => !given.ContainsKey(pair.Key)))
        {
            settings[key] = value;
        }

        if (settings.Host!.Contains(',', StringComparison.Ordinal))
        {
            settings.TargetSessionAttributes ??= "primary";
        }

        // A commit that is cancelled while it waits for a synchronous replica reports success. Breaking the connection does not.
        settings.CancellationTimeout = -1;

        // Sessions hold advisory locks, which a pooled connection would keep after it was closed.
        settings.Pooling = false;
        return settings;
    }

    private static string FromUrl(Uri url)
    {
        var login = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Username = login[0] is { Length: > 0 } user ? user : null,
            Password = login.ElementAtOrDefault(1),
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')) is { Length: > 0 } name ? name : null,
        };
        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var key in query.AllKeys.OfType<string>())
        {
            settings[key.Replace('_', ' ')] = key == "sslmode" ? query[key]!.Replace("-", "", StringComparison.Ordinal) : query[key];
        }

        return settings.ConnectionString;
    }
}
