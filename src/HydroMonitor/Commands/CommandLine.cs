using System.CommandLine;
using HydroMonitor.Commands.History;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Commands;

/// <summary>The program's commands, and how their failures become messages and exit codes.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var parsed = Root().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction && args.Length > 0)
        {
            var command = string.Join(' ', [.. Lineage(parsed.CommandResult), "--help"]);
            await error.WriteLineAsync($"{string.Join(Environment.NewLine, parsed.Errors.Select(e => e.Message))}{Environment.NewLine}See '{command}'.");
            return ExitCode.BadInput;
        }

        var configuration = new InvocationConfiguration
        {
            Output = output,
            Error = error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(60),
        };
        try
        {
            var code = await parsed.InvokeAsync(configuration, cancellation);
            return args.Length == 0 ? ExitCode.BadInput : code;
        }
        catch (OperationCanceledException)
        {
            await error.WriteLineAsync("Interrupted.");
            return ExitCode.Failure;
        }
        catch (Exception failure)
        {
            var isForeseen = failure is BadInputException or OperationFailedException or IOException or UnauthorizedAccessException;
            await error.WriteLineAsync(isForeseen ? failure.Message : $"HydroMonitor failed unexpectedly: {failure}");
            return failure is BadInputException ? ExitCode.BadInput : ExitCode.Failure;
        }
    }

    private static RootCommand Root() => new("Monitoring and protection for pipelines that carry solids.")
    {
        DemoCommand.Create(),
        RunCommand.Create(),
        CheckCommand.Create(),
        Recordings.InitCommand.Create(),
        Recordings.ReplayCommand.Create(),
        Recordings.ImportCommand.Create(),
        Recordings.ExportCommand.Create(),
        Calc.CalcCommand.Create(),
        Fit.FitCommand.Create(),
        Accounts.UserCommand.Create(),
        Accounts.TokenCommand.Create(),
        NotifyCommand.Create(),
        Sources.BrowseCommand.Create(),
        Sources.CertCommand.Create(),
        BackupCommands.CreateBackup(),
        BackupCommands.CreateRestore(),
        DatabaseCommand.Create(),
    };

    private static IEnumerable<string> Lineage(System.CommandLine.Parsing.CommandResult result) =>
        result.Parent is System.CommandLine.Parsing.CommandResult parent ? Lineage(parent).Append(result.Command.Name) : ["hydromonitor"];
}

internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
}
