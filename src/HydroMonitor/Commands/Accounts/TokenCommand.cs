using System.CommandLine;
using HydroMonitor.Access;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Storage.Local.Accounts;

namespace HydroMonitor.Commands.Accounts;

/// <summary><c>hydromonitor token</c>: the programs that may use the API.</summary>
internal static class TokenCommand
{
    private static readonly Bounds Lifetimes = new(60, TimeSpan.FromDays(3650).TotalSeconds);

    public static Command Create() => new("token", "Manage API tokens. A running service obeys at once.") { Add(), List(), Remove() };

    private static Command Add()
    {
        var (name, role) = (AccountOptions.Name(), AccountOptions.RoleOption());
        var expires = new Option<string?>("--expires")
        {
            Description = "How long it lasts, such as \"90 d\"; by default, until removed.",
            HelpName = "TIME",
        };
        var command = new Command("add", "Make a token, and print it.") { name, role, expires };
        return command.OnAccounts(mayCreate: true, action: (parsed, accounts, folder) =>
        {
            var (token, now) = (Credentials.NewToken(), TimeProvider.System.GetUtcNow());
            var account = new TokenAccount(
                parsed.NewName(name), parsed.RoleOf(role), Credentials.HashToken(token), now, now + Lifetime(parsed.GetValue(expires)));
            if (!accounts.Add(account))
            {
                throw new BadInputException($"There is a token '{account.Name}' already. Remove it first, or choose another name.");
            }

            parsed.Error().WriteLine($"Added the token {account.Name} as {account.Role.Name()}, in {folder.Path}. It cannot be shown again.");
            parsed.Output().WriteLine(token);
        });
    }

    private static Command List()
    {
        var json = Common.JsonOption();
        return new Command("list", "List the tokens' names.") { json }.OnAccounts((parsed, accounts, _) =>
        {
            var tokens = accounts.ListTokens();
            if (parsed.GetValue(json))
            {
                parsed.Output().WriteJson(new { Tokens = tokens.Select(token => new { token.Name, token.Role, token.CreatedAt, token.ExpiresAt }) });
            }
            else
            {
                parsed.WriteTable(["Name", "Role", "Added", "Expires"], tokens.Select(Row));
            }
        });

        static string[] Row(TokenAccount token) =>
            [token.Name, token.Role.Name(), AccountOptions.Day(token.CreatedAt), token.ExpiresAt is { } end ? AccountOptions.Day(end) : "never"];
    }

    private static Command Remove()
    {
        var name = AccountOptions.Name();
        return new Command("remove", "Revoke a token.") { name }.OnAccounts((parsed, accounts, folder) =>
        {
            var token = parsed.GetRequiredValue(name).Trim();
            parsed.Output().WriteLine(accounts.RemoveToken(token)
                ? $"Removed the token {token}."
                : throw new BadInputException($"There is no token '{token}' in {folder.Path}."));
        });
    }

    private static TimeSpan? Lifetime(string? text) =>
        text is null ? null
        : QuantityText.TryParse(text, Dimension.Time, Lifetimes, out var seconds, out var rule) ? TimeSpan.FromSeconds(seconds)
        : throw new BadInputException($"--expires: '{text}' {rule}");
}
