using System.CommandLine;
using HydroMonitor.Files.PlantFile;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.Commands.Sources;

/// <summary>The keys of a source, as options of a command that has no plant file.</summary>
internal sealed class ServerOptions
{
    private readonly Option<string> _security = new Option<string>("--security")
    {
        Description = "How messages are protected.",
        DefaultValueFactory = _ => SourceSecurity.SignAndEncrypt.Name(),
    }.AcceptOnlyFromAmong([.. Names.Of<SourceSecurity>().Keys]);

    private readonly Option<string> _policy = new Option<string>("--policy") { Description = "By default, the strongest that the server offers." }
        .AcceptOnlyFromAmong([.. SecurityPolicy.All.Select(policy => policy.Name)]);

    private readonly Option<string> _user = new("--user") { Description = "Log in as this user.", HelpName = "NAME" };
    private readonly Option<string> _passwordVariable = new("--password-env") { Description = "The variable that holds the password.", HelpName = "NAME" };
    private readonly Option<string> _passwordFile = new("--password-file") { Description = "The file that holds the password.", HelpName = "FILE" };
    private readonly Option<string> _timeout = new("--timeout") { Description = "The deadline of each call, such as \"10 s\".", HelpName = "TIME" };

    public IEnumerable<Option> All => [_security, _policy, _user, _passwordVariable, _passwordFile, _timeout];

    public static UaEndpoint ParseEndpoint(string text)
    {
        try
        {
            return UaEndpoint.Parse(text);
        }
        catch (FormatException rule)
        {
            // Whatever stands before an @ may be a password.
            throw new BadInputException($"{(text.Contains('@') ? "That" : $"'{PeerText.Printable(text)}'")} is not an endpoint: {rule.Message}.", rule);
        }
    }

    public SourceDefinition Read(ParseResult parsed, string name, string endpoint)
    {
        var (security, policy) = (Names.Of<SourceSecurity>()[parsed.GetRequiredValue(_security)], parsed.GetValue(_policy));
        return new SourceDefinition
        {
            Name = name,
            Endpoint = new Uri(ParseEndpoint(endpoint).Url),
            Security = security,
            Policy = policy is null || security != SourceSecurity.None ? policy : throw new BadInputException("--policy has no effect with --security none."),
            Login = ReadLogin(parsed),
            Timeout = parsed.GetValue(_timeout) is not { } text ? SourceDefinition.DefaultTimeout
                : QuantityText.TryParse(text, Dimension.Time, SourcesReader.Timeouts, out var seconds, out var rule) ? TimeSpan.FromSeconds(seconds)
                : throw new BadInputException($"--timeout: '{text}' {rule}"),
        };
    }

    private SourceLogin? ReadLogin(ParseResult parsed) =>
        (parsed.GetValue(_user), parsed.GetValue(_passwordVariable), parsed.GetValue(_passwordFile)) switch
        {
            (null, null, null) => null,
            ({ Length: > 0 } user, { Length: > 0 } variable, null) => new(user, new Secret(Variable: variable)),
            ({ Length: > 0 } user, null, { Length: > 0 } file) => new(user, new Secret(File: Path.GetFullPath(file))),
            _ => throw new BadInputException("A login needs --user, and one of --password-env and --password-file."),
        };
}
