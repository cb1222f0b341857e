using System.CommandLine;
using HydroMonitor.Files;
using HydroMonitor.Files.Exports;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Replay;
using HydroMonitor.Storage.History;

namespace HydroMonitor.Commands.Recordings;

/// <summary><c>hydromonitor export</c>: stored history, or a recording with its computed signals, as CSV.</summary>
internal sealed class ExportCommand
{
    private readonly Argument<string> _plant = Common.Plant();
    private readonly Option<string[]> _lines = new("--line") { Description = "Only this line; may be given again.", HelpName = "L" };
    private readonly Option<bool> _alarms = new("--alarms") { Description = "A row for each alarm, in place of a row for each scan." };
    private readonly Option<string?> _output =
        new("--output", "-o") { Description = "The file to write, in place of standard output.", HelpName = "FILE.csv" };
    private readonly RecordingArguments _input = new(isRequired: false);
    private readonly PeriodOptions _period = new();

    public static Command Create()
    {
        var self = new ExportCommand();
        var command = new Command("export", "Write stored history, or a recording with its computed signals, as CSV.")
        {
            self._plant, self._lines, self._alarms, self._output,
        };
        self._period.AddTo(command);
        self._input.AddTo(command);
        command.SetAction(self.RunAsync);
        return command;
    }

    private static PlantDefinition Narrow(PlantDefinition plant, string[] wanted)
    {
        var names = plant.Lines.Select(line => line.Name).ToList();
        return wanted.Except(names).FirstOrDefault() is { } unknown
            ? throw new BadInputException(
                $"The plant has no line {Printable.Quote(unknown)}, but {Printable.List(names)}.{Spelling.DidYouMean(unknown, names)}")
            : plant with { Lines = [.. plant.Lines.Where(line => wanted.Length == 0 || wanted.Contains(line.Name))] };
    }

    private static void WriteAlarms(SpreadsheetCsv csv, IEnumerable<PastAlarm> alarms)
    {
        csv.Row(["raised_at", "acknowledged_at", "cleared_at", "line", "kind", "location", "priority", "role", "evidence"]);
        foreach (var alarm in alarms)
        {
            Array.ForEach([alarm.RaisedAt, alarm.AcknowledgedAt, alarm.ClearedAt], csv.Time);
            var role = alarm.IsConsequence ? "consequence" : "alarm";
            csv.Row([alarm.Key.Line ?? "", alarm.Key.Kind.Name(), alarm.Key.Location ?? "", alarm.Priority.Name(), role, alarm.Evidence]);
        }
    }

    private static void WriteScan(ScanTable table, Engine engine, Scan scan)
    {
        var at = 0;
        foreach (var tag in table.Tags)
        {
            table.Values[at++] = scan.Readings[tag.Index] is { Quality: not Quality.Bad } reading ? reading.Value : double.NaN;
        }

        foreach (var line in engine.Lines)
        {
            line.SignalValues.CopyTo(table.Values[at..]);
            at += line.Signals.Count;
        }

        table.WriteRow(scan.Time);
    }

    // The plant file may have changed a tag's unit since the value was stored.
    private static double InTagsUnit(PastSample sample, Unit unit) =>
        sample.Unit != unit.Symbol && Units.Find(sample.Unit) is { } stored && stored.Dimension == unit.Dimension
            ? unit.FromSi(stored.ToSi(sample.Value))
            : sample.Value;

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (plant, paths) = (Narrow(parsed.LoadPlant(_plant), parsed.GetValue(_lines) ?? []), _input.Paths(parsed));
        var period = _period.Read(parsed, plant.TimeZone, paths.Count > 0);
        using var file = parsed.GetValue(_output) is { } path
            ? new OutputFile(path, [.. paths, parsed.GetRequiredValue(_plant)], hasMark: true)
            : null;
        var csv = new SpreadsheetCsv(file?.Writer ?? parsed.Output());
        if (period is null)
        {
            ExportFiles(parsed, plant, csv, cancellation);
        }
        else
        {
            await ExportHistoryAsync(parsed, plant, period, csv, cancellation);
        }

        file?.Complete();
        parsed.Error().WriteLine($"{Printable.Count(csv.Rows - 1, "row")} written.");
    }

    private void ExportFiles(ParseResult parsed, PlantDefinition plant, SpreadsheetCsv csv, CancellationToken cancellation)
    {
        using var recording = _input.Read(parsed, plant, cancellation);
        var replay = new Replayer(recording.Plant);
        var table = parsed.GetValue(_alarms) ? null : new ScanTable(csv, replay.Engine.Lines);
        foreach (var scan in parsed.Play(recording, "Exporting", cancellation))
        {
            replay.Evaluate(scan);
            if (table is not null)
            {
                WriteScan(table, replay.Engine, scan);
            }
        }

        if (table is null)
        {
            WriteAlarms(csv, Incident.From(replay.Events).SelectMany(
                incident => incident.Consequences.Prepend(incident.Alarm),
                (incident, alarm) => new PastAlarm(
                    alarm.Key, alarm.Priority, alarm.RaisedAt, alarm.ClearedAt, alarm.Evidence.Text, alarm.Id != incident.Alarm.Id)));
        }

        RecordingArguments.WriteRemarks(parsed, recording);
    }

    private async Task ExportHistoryAsync(
        ParseResult parsed, PlantDefinition plant, Period period, SpreadsheetCsv csv, CancellationToken cancellation)
    {
        await using var database = await _period.OpenAsync(parsed, cancellation);
        string[] lines = [.. plant.Lines.Select(line => line.Name)];
        var past = new PastRecords(database, lines);
        if (parsed.GetValue(_alarms))
        {
            WriteAlarms(csv, await past.AlarmsAsync(period.From, period.To, cancellation));
            return;
        }

        var table = await past.LinesAsync(period.From, period.To, cancellation) is []
            ? throw period.Empty(lines)
            : new ScanTable(csv, new Replayer(plant).Engine.Lines);
        using var progress = new ProgressLine(parsed.Error(), "Exporting");
        DateTimeOffset? time = null;
        await foreach (var sample in past.SamplesAsync(period.From, period.To, cancellation))
        {
            if (time is { } done && sample.Time != done)
            {
                table.WriteRow(done);
                progress.Show((done - period.From) / (period.To - period.From));
            }

            time = sample.Time;
            if (table.PlaceOf(sample.Line, sample.Signal) is { } place)
            {
                table.Values[place] = place < table.Tags.Count ? InTagsUnit(sample, table.Tags[place].Unit) : sample.Value;
            }
        }

        if (time is { } last)
        {
            table.WriteRow(last);
        }
    }
}
