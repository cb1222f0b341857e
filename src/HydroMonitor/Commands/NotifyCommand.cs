using System.CommandLine;
using HydroMonitor.Files;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Notifications;

namespace HydroMonitor.Commands;

/// <summary><c>hydromonitor notify test</c>: proves that notifications arrive.</summary>
internal static class NotifyCommand
{
    public static Command Create()
    {
        var (plant, json) = (Common.Plant(), Common.JsonOption());
        var to = new Option<string?>("--to") { Description = "One recipient of the plant file; by default, all.", HelpName = "NAME" };
        var test = new Command("test", "Send a trial message to the plant file's recipients.") { plant, to, json };
        test.SetAction(async (parsed, cancellation) =>
        {
            var definition = parsed.LoadPlant(plant);
            var trial = new Message(definition, []);
            var trials = await Task.WhenAll(
                Choose(definition.Notifications, parsed.GetValue(to)).Select(destination => TryAsync(destination, trial, cancellation)));
            if (parsed.GetValue(json))
            {
                parsed.Output().WriteJson(new { Destinations = trials });
            }
            else
            {
                foreach (var (destination, wasSent, problem) in trials)
                {
                    parsed.Output().WriteLine(wasSent ? $"{destination}: sent." : $"{destination}: NOT sent. {problem}");
                }
            }

            return trials.All(result => result.Sent) ? ExitCode.Success : ExitCode.Failure;
        });
        return new("notify", "Work with notifications.") { test };
    }

    private static IEnumerable<Destination> Choose(NotificationSettings settings, string? name) =>
        settings.Recipients.Count == 0 ? throw new BadInputException("The plant file has nobody to notify. Add 'recipients' under 'notifications'.")
        : name is null ? settings.Destinations
        : settings.Recipients.GetValueOrDefault(name)
            ?? throw new BadInputException($"--to: '{name}' is not among the recipients.{Spelling.DidYouMean(name, settings.Recipients.Keys)}");

    private static async Task<Trial> TryAsync(Destination destination, Message message, CancellationToken cancellation)
    {
        try
        {
            await destination.SendAsync(message, cancellation);
            return new(destination.Key, Sent: true, null);
        }
        catch (OperationFailedException error)
        {
            return new(destination.Key, Sent: false, error.Message);
        }
    }

    private sealed record Trial(string Destination, bool Sent, string? Problem);
}
