using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Replay;

/// <summary>A replay as an engineer reads it: each alarm change with its evidence, and how each line ended.</summary>
internal static class Timeline
{
    private static readonly string Indent = new(' ', 22);

    public static void Write(TextWriter output, Replayer replay)
    {
        output.WriteLine($"{Printable.Line(replay.Engine.Plant.Site)}: " +
            $"{Printable.Count(replay.Scans, "scan")} from {Printable.Time(replay.From)} to {Printable.Time(replay.To)}");
        var subjects = replay.Events.DistinctBy(change => change.Alarm.Id)
            .ToDictionary(change => change.Alarm.Id, change => Subject(change.Alarm.Key));
        foreach (var change in replay.Events.Where(change => change.Change != AlarmChange.Superseded))
        {
            WriteChange(output, change, change.Alarm.CauseId is { } cause ? subjects.GetValueOrDefault(cause) : null);
        }

        output.WriteLine();
        var incidents = Incident.From(replay.Events);
        var present = incidents.Count(incident => incident.Alarm.IsPresent);
        output.WriteLine(
            incidents.Count == 0 ? "No alarms." : $"{Printable.Count(incidents.Count, "alarm")}; {present} still present at the end.");
        foreach (var caution in Cautions(replay))
        {
            output.WriteLine(caution);
        }
    }

    /// <summary>"No alarms" must not be taken for a clean bill of health where a line was never judged.</summary>
    public static IEnumerable<string> Cautions(Replayer replay) => replay.Engine.Lines
        .Where(line => line.Status().Calibration == CalibrationState.Learning)
        .Select(line =>
            $"{Printable.Line(line.Definition.Name)} never finished learning, so only its absolute alarms were watched. It needs " +
            $"{Figure.Duration(replay.Engine.Plant.Learn.TotalSeconds)} of healthy running first; 'learn' in the plant file sets that.");

    /// <summary>"plugging at PT102..PT103 on paste-1".</summary>
    public static string Subject(AlarmKey key) =>
        Printable.Line(
            $"{key.Kind.Name()}{(key.Location is null ? "" : $" at {key.Location}")}{(key.Line is null ? "" : $" on {key.Line}")}");

    private static void WriteChange(TextWriter output, AlarmEvent change, string? cause)
    {
        var alarm = change.Alarm;
        var ending = change.Change == AlarmChange.Cleared
            ? $", after {Figure.Duration((change.Time - alarm.RaisedAt).TotalSeconds)}"
            : $" ({alarm.Priority.Name()})";
        output.WriteLine();
        output.WriteLine($"{Printable.Time(change.Time)}  {change.Change.Name()} {Subject(alarm.Key)}{ending}");
        if (cause is not null && alarm.IsPresent)
        {
            output.WriteLine($"{Indent}A consequence of {cause}.");
        }

        if (change.Change is AlarmChange.Raised or AlarmChange.Escalated or AlarmChange.Unsuppressed)
        {
            output.WriteLine(Indent + Printable.Line(alarm.Evidence.Text));
        }

        if (change.Change is AlarmChange.Raised or AlarmChange.Unsuppressed && cause is null)
        {
            output.WriteLine($"{Indent}Action: {Printable.Line(alarm.Evidence.Action)}");
        }
    }
}
