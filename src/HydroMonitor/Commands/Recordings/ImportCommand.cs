using System.CommandLine;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Replay;
using HydroMonitor.Storage.History;

namespace HydroMonitor.Commands.Recordings;

/// <summary><c>hydromonitor import</c>: loads a recording, with its computed signals and its alarms, into history.</summary>
internal static class ImportCommand
{
    public static Command Create()
    {
        var (plant, data, database, json, input) =
            (Common.Plant(), Common.Data(), Common.Database(), Common.JsonOption(), new RecordingArguments());
        var command = new Command("import", "Load a recording and its diagnosis into history. Doing it twice changes nothing.")
        {
            plant, data, database, json,
        };
        input.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var recording = input.Read(parsed, parsed.LoadPlant(plant), cancellation);
            await using var history =
                await HistoryDatabase.ForCommandAsync(parsed.GetRequiredValue(data), parsed.ConnectionString(database), cancellation);
            var replay = new Replayer(recording.Plant);
            await using var import = await HistoryImport.BeginAsync(history, replay.Engine, cancellation);
            foreach (var scan in parsed.Play(recording, "Importing", cancellation))
            {
                await import.AddAsync(scan, replay.Evaluate(scan), cancellation);
            }

            var (added, alreadyStored, rejected) = await import.CompleteAsync(cancellation);
            RecordingArguments.WriteRemarks(parsed, recording);
            if (parsed.GetValue(json))
            {
                parsed.Output().WriteJson(new Result(replay.From, replay.To, added, alreadyStored, rejected, RowCounts.Of(recording)));
            }
            else
            {
                parsed.Output().WriteLine(
                    $"From {Printable.Time(replay.From)} to {Printable.Time(replay.To)}: " +
                    $"{Printable.Count(added, "scan")} added to history, {alreadyStored:N0} there already.");
            }

            return rejected == 0 ? ExitCode.Success
                : throw new OperationFailedException(
                    $"PostgreSQL refused {Printable.Count(rejected, "scan")}; the view rejected_records says why.");
        });
        return command;
    }

    /// <summary>The counts are of one line at one scan.</summary>
    private sealed record Result(DateTimeOffset From, DateTimeOffset To, long Added, long AlreadyStored, long Rejected, RowCounts Rows);
}
