using System.CommandLine;
using System.Globalization;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Accounts;
using Spectre.Console;

namespace HydroMonitor.Commands.Accounts;

/// <summary>What the <c>user</c> and <c>token</c> commands share.</summary>
internal static class AccountOptions
{
    private const int LongestName = 64;

    public static Argument<string> Name() => new("NAME") { Description = "The name that the journal shows." };

    public static Option<string> RoleOption() =>
        new Option<string>("--role") { Description = "What it may do.", Required = true }.AcceptOnlyFromAmong([.. Names.Of<Role>().Keys]);

    public static Role RoleOf(this ParseResult parsed, Option<string> role) => Names.Of<Role>()[parsed.GetRequiredValue(role)];

    /// <summary>Invisible characters would let one name pass for another, or break a line of the log.</summary>
    public static string NewName(this ParseResult parsed, Argument<string> argument)
    {
        var name = parsed.GetRequiredValue(argument).Trim();
        return name.Length is > 0 and <= LongestName && !name.Any(IsForbidden)
            ? name
            : throw new BadInputException($"A name has 1 to {LongestName} characters, all printable, and no colon.");

        static bool IsForbidden(char letter) => letter == ':' || char.GetUnicodeCategory(letter)
            is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
    }

    /// <summary>Gives the command <c>--data</c>, and an action on that folder's accounts.</summary>
    /// <param name="mayCreate">Whether the folder may be new. Otherwise a missing one is a slip of the user's.</param>
    public static Command OnAccounts(this Command command, Action<ParseResult, AccountStore, DataFolder> action, bool mayCreate = false)
    {
        var data = Common.Data();
        command.Add(data);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(data);
            var folder = mayCreate || Directory.Exists(path)
                ? DataFolder.Open(path)
                : throw new BadInputException($"There is no data folder '{path}'. Give the service's own with --data.");
            using var accounts = new AccountStore(folder);
            action(parsed, accounts, folder);
        });
        return command;
    }

    public static void WriteTable(this ParseResult parsed, string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.None).AddColumns(headings);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        parsed.Terminal().Write(table);
    }

    public static string Day(DateTimeOffset time) => $"{time:yyyy-MM-dd}";
}
