using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>sources:</c>.</summary>
internal static class SourcesReader
{
    public static Bounds Timeouts { get; } = new(0.1, 120);

    public static OrderedDictionary<string, SourceDefinition?> Read(Entry sources, string plantFile) =>
        new(sources.Named().Select(entry =>
            KeyValuePair.Create(entry.Key, entry.Section() is { } source ? ReadSource(source, plantFile) : null)));

    private static SourceDefinition? ReadSource(Section source, string plantFile)
    {
        var endpoint = ReadEndpoint(source.Required("endpoint"));
        var security = source["security"].Choice<SourceSecurity>() ?? SourceSecurity.SignAndEncrypt;
        var policy = source["policy"].OneOf(SecurityPolicy.All.Select(known => known.Name));
        if (policy is not null && security == SourceSecurity.None)
        {
            source["policy"].Reject("has no effect with 'security: none'. Remove one of the two.");
        }

        var login = ReadLogin(source, plantFile);
        var mode = source["mode"].Choice<SourceMode>() ?? SourceMode.Poll;
        var timeout = source["timeout"].Duration(Timeouts) ?? SourceDefinition.DefaultTimeout;
        return endpoint is null ? null : new SourceDefinition
        {
            Name = source.Owner.Key,
            Endpoint = endpoint,
            Security = security,
            Policy = policy,
            Login = login,
            Mode = mode,
            Timeout = timeout,
        };
    }

    private static Uri? ReadEndpoint(Entry endpoint)
    {
        var text = endpoint.Text();
        try
        {
            return text is null ? null : new Uri(UaEndpoint.Parse(text).Url);
        }
        catch (FormatException rule)
        {
            // Whatever stands before an @ may be a password.
            Action<string> reject = text!.Contains('@') ? endpoint.RejectUnquoted : endpoint.Reject;
            reject($"is not an endpoint: {rule.Message}.");
            return null;
        }
    }

    private static SourceLogin? ReadLogin(Section source, string plantFile)
    {
        if (!source["user"].IsGiven && !source["password"].IsGiven)
        {
            return null;
        }

        var user = source.Required("user").Text();
        var password = source.Required("password").Secret(plantFile);
        return user is null || password is null ? null : new SourceLogin(user, password);
    }
}
