using System.CommandLine;
using HydroMonitor.Access;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Accounts;

namespace HydroMonitor.Commands.Accounts;

/// <summary><c>hydromonitor user</c>: the people who may sign in.</summary>
internal static class UserCommand
{
    public static Command Create() => new("user", "Manage the people who may sign in. A running service obeys at once.")
    {
        Add(), List(), SetPassword(), SetRole(), Remove(),
    };

    private static Command Add()
    {
        var (name, role, file) = (AccountOptions.Name(), AccountOptions.RoleOption(), PasswordFile());
        return new Command("add", "Add a user.") { name, role, file }.OnAccounts(mayCreate: true, action: (parsed, accounts, folder) =>
        {
            var (user, now) = (parsed.NewName(name), TimeProvider.System.GetUtcNow());

            // The first test spares the user a password that would be refused; the second settles a race.
            if (accounts.FindUser(user) is not null
                || !accounts.Add(new UserAccount(user, parsed.RoleOf(role), NewHash(parsed, file), Credentials.NewSecret(), now)))
            {
                throw new BadInputException($"There is a user '{user}' already. See 'hydromonitor user password' and 'hydromonitor user role'.");
            }

            parsed.Output().WriteLine($"Added {user} as {parsed.GetValue(role)}, in {folder.Path}.");
        });
    }

    private static Command List()
    {
        var json = Common.JsonOption();
        return new Command("list", "List the users.") { json }.OnAccounts((parsed, accounts, _) =>
        {
            var users = accounts.ListUsers();
            if (parsed.GetValue(json))
            {
                parsed.Output().WriteJson(new { Users = users.Select(user => new { user.Name, user.Role, user.CreatedAt }) });
            }
            else
            {
                parsed.WriteTable(
                    ["Name", "Role", "Added"], users.Select(user => new[] { user.Name, user.Role.Name(), AccountOptions.Day(user.CreatedAt) }));
            }
        });
    }

    private static Command SetPassword()
    {
        var (name, file) = (AccountOptions.Name(), PasswordFile());
        return new Command("password", "Set a user's password, and end that user's sessions.") { name, file }.OnAccounts((parsed, accounts, folder) =>
        {
            var user = Known(parsed.GetRequiredValue(name), accounts, folder);
            accounts.SetPassword(user, NewHash(parsed, file), Credentials.NewSecret());
            parsed.Output().WriteLine($"{user} has a new password, and must sign in again.");
        });
    }

    private static Command SetRole()
    {
        var (name, role) = (AccountOptions.Name(), AccountOptions.RoleOption());
        return new Command("role", "Change a user's role.") { name, role }.OnAccounts((parsed, accounts, folder) =>
        {
            var user = Known(parsed.GetRequiredValue(name), accounts, folder);
            accounts.SetRole(user, parsed.RoleOf(role));
            parsed.Output().WriteLine($"{user} now has the role {parsed.GetValue(role)}.");
        });
    }

    private static Command Remove()
    {
        var name = AccountOptions.Name();
        return new Command("remove", "Remove a user. The journal keeps the name.") { name }.OnAccounts((parsed, accounts, folder) =>
        {
            var user = Known(parsed.GetRequiredValue(name), accounts, folder);
            accounts.RemoveUser(user);
            parsed.Output().WriteLine($"Removed {user}.");
        });
    }

    private static Option<string?> PasswordFile() => new("--password-file")
    {
        Description = "A file that holds the password. Without it, the password is asked for, or read from a pipe.",
        HelpName = "FILE",
    };

    private static string NewHash(ParseResult parsed, Option<string?> file) => Credentials.HashPassword(PasswordInput.Read(parsed.GetValue(file)));

    private static string Known(string name, AccountStore accounts, DataFolder folder) =>
        accounts.FindUser(name.Trim())?.Name ?? throw new BadInputException($"There is no user '{name}' in {folder.Path}.");
}
