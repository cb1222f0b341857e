using System.CommandLine;
using HydroMonitor.Files.Drafts;
using HydroMonitor.Files.Exports;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Commands.Recordings;

/// <summary><c>hydromonitor init</c>: a first plant file.</summary>
internal static class InitCommand
{
    public static Command Create()
    {
        var input = new RecordingArguments(isRequired: false);
        var output =
            new Option<string?>("--output", "-o") { Description = "A new file to write, in place of standard output.", HelpName = "PLANT" };
        var command = new Command("init", "Draft a plant file from a recording's columns; with no recording, print a template.") { output };
        input.AddTo(command);
        command.SetAction((parsed, cancellation) =>
        {
            var path = parsed.GetValue(output);
            using var file = path is null ? null
                : File.Exists(path) ? throw new BadInputException($"{path} exists already, and is left as it is. Give another name.")
                : new OutputFile(path, []);
            (file?.Writer ?? parsed.Output())
                .Write(input.Paths(parsed).Count == 0 ? PlantDraft.Template() : Draft(parsed, input, cancellation));
            if (file is not null)
            {
                file.Complete();
                parsed.Error().WriteLine($"The plant file is in {path}. Read its comments, then run 'hydromonitor replay'.");
            }

            return Task.CompletedTask;
        });
        return command;
    }

    private static string Draft(ParseResult parsed, RecordingArguments input, CancellationToken cancellation)
    {
        var (paths, options) = (input.Paths(parsed), input.Options(parsed, TimeZoneInfo.Utc));
        RecordingSurvey survey;
        using (var progress = new ProgressLine(parsed.Error(), "Reading"))
        {
            survey = RecordingSurvey.Take(paths, options with { Progress = progress.Show, Cancellation = cancellation });
        }

        survey.Files.ToList().ForEach(file => parsed.Error().WriteLine(file.Summary));
        return PlantDraft.From(survey, Printable.Line(Path.GetFileName(paths[0])), options.TimeZone);
    }
}
