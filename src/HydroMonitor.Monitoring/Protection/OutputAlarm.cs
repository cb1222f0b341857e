using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Protection;

/// <summary>The alarm that stands from a failed write until one succeeds.</summary>
internal sealed class OutputAlarm(Output output)
{
    private const string LocationPrefix = "output ";

    public AlarmKey Key { get; } = new(output.Line, AlarmKind.System, LocationPrefix + output.Tag.Name);

    public static bool IsOne(AlarmKey key) =>
        key is { Line: not null, Kind: AlarmKind.System, Location: { } location } && location.StartsWith(LocationPrefix, StringComparison.Ordinal);

    public void Update(AlarmManager alarms)
    {
        if (output.Problem is { } problem)
        {
            alarms.Report(Describe(problem));
        }
        else if (output.Written is not null)
        {
            alarms.Clear(Key);
        }
    }

    // A lost link explains a missed heartbeat. It must not hide a trip that the PLC never got.
    private AlarmReport Describe(string problem)
    {
        const string check = "Check the link, and that the node is writable for our login and not written by the PLC's own program.";
        var name = output.Tag.Name;
        return output is { Role: OutputRole.Trip, Wanted: { } value }
            ? new(Key, Priority.High, new($"{name} could not be set to {output.Show(value)}. {problem}", $"Do by hand what this output asks for. {check}"))
            : new(Key, Priority.Medium, new($"{name} could not be written. {problem}", check))
            {
                Cause = new(null, AlarmKind.SourceLost, output.Tag.Address!.Source.Name),
            };
    }
}
