using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.PlantFile;

public sealed class NotificationsReaderTests
{
    private const string Valid = """
        notifications:
          mail: { host: mail.example.com, from: hydro@example.com }
          recipients:
            crew: { email: crew@example.com }
            pager: { webhook: "https://pager.example.com/hook" }
          routes:
            - { to: crew, lines: [paste-1], kinds: [plugging] }
        """;

    [Theory]
    [InlineData("", 587)]
    [InlineData("security: tls,", 465)]
    [InlineData("security: none,", 25)]
    public void The_port_follows_from_the_security(string security, int port) =>
        Assert.Equal(port, Parse("host:", $"{security} host:").Notifications.Destinations.OfType<MailDestination>().Single().Server.Port);

    [Theory]
    [InlineData("to: crew", "to: crow", "Did you mean 'crew'?")]
    [InlineData("to: crew,", "", "needs 'to'")]
    [InlineData("[paste-1]", "[paste1]", "Did you mean 'paste-1'?")]
    [InlineData("[paste-1]", "[]", "empty list")]
    [InlineData("[plugging]", "[pluging]", "Did you mean 'plugging'?")]
    [InlineData("[plugging]", "plugging, unacknowledged_for: 10 min, cleared: true", "does not go with")]
    [InlineData("crew@example.com", "'a@example.com, b@example.com'", "one plain address")]
    [InlineData("crew@example.com", "\"a@example.com\\nBcc: b@example.com\"", "one plain address")]
    [InlineData("{ email: crew@example.com }", "{}", "needs 'email', 'webhook' or both")]
    [InlineData("mail: {", "# {", "needs a server")]
    [InlineData("mail.example.com", "'mail.example.com:25'", "Its port goes in 'port'")]
    [InlineData("host:", "user: hydro, host:", "needs 'password'")]
    [InlineData("host:", "user: hydro, password: hunter2, host:", "never written in the plant file")]
    [InlineData("https://", "https://me:hunter2@", "no password in it")]
    [InlineData("https://", "ftp://", "http:// or https://")]
    public void A_mistake_is_named_once_and_no_secret_is_repeated(string right, string wrong, string advice)
    {
        var mistake = Assert.Single(Assert.Throws<PlantFileException>(() => Parse(right, wrong)).Mistakes).Message;

        Assert.Contains(advice, mistake, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", mistake, StringComparison.Ordinal);
    }

    private static PlantDefinition Parse(string part, string replacement) =>
        PlantReader.Parse(File.ReadAllText(Repository.Sample("plants/paste.yaml")) + Valid.Replace(part, replacement, StringComparison.Ordinal));
}
