using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using Spectre.Console;

namespace HydroMonitor.Commands.Accounts;

/// <summary>Gets a new password from a file, a pipe or the keyboard: never from an argument, which other users can see.</summary>
internal static class PasswordInput
{
    public static string Read(string? file)
    {
        if (file is not null)
        {
            return file.Length > 0 ? new Secret(File: file).Reveal() : throw new BadInputException("--password-file needs the name of a file.");
        }

        if (Console.IsInputRedirected)
        {
            return Console.In.ReadLine()?.TrimStart('\uFEFF')
                ?? throw new BadInputException("No password was given. Type it at a terminal, pipe it in, or use --password-file.");
        }

        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        var password = Ask("Password:");
        return Ask("Once more:") == password ? password : throw new BadInputException("The two passwords differ. Nothing was changed.");

        string Ask(string question) => terminal.Prompt(new TextPrompt<string>(question).Secret(null));
    }
}
