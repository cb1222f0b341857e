using System.CommandLine;
using HydroMonitor.Replay;

namespace HydroMonitor.Commands.Recordings;

/// <summary><c>hydromonitor replay</c>: the engine over a recording.</summary>
internal static class ReplayCommand
{
    public static Command Create()
    {
        var (plant, json, input) = (Common.Plant(), Common.JsonOption(), new RecordingArguments());
        var command = new Command("replay", "Run the diagnosis over a recording.") { plant, json };
        input.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            using var recording = input.Read(parsed, parsed.LoadPlant(plant), cancellation);
            var replay = new Replayer(recording.Plant);
            foreach (var scan in parsed.Play(recording, "Replaying", cancellation))
            {
                replay.Evaluate(scan);
            }

            RecordingArguments.WriteRemarks(parsed, recording);
            if (parsed.GetValue(json))
            {
                parsed.Output().WriteJson(ReplayResult.Of(replay) with { Rows = RowCounts.Of(recording) });
            }
            else
            {
                Timeline.Write(parsed.Output(), replay);
            }

            return Task.FromResult(ExitCode.Success);
        });
        return command;
    }
}
