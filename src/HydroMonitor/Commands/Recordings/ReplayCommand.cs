using System.CommandLine;
using HydroMonitor.Files.Exports;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Replay;
using HydroMonitor.Reports;
using HydroMonitor.Storage.History;

namespace HydroMonitor.Commands.Recordings;

/// <summary><c>hydromonitor replay</c>: the engine over a recording, or over stored history.</summary>
internal sealed class ReplayCommand
{
    private readonly Argument<string> _plant = Common.Plant();
    private readonly Option<bool> _json = Common.JsonOption();
    private readonly Option<string?> _report = new("--report") { Description = "Also write an incident report.", HelpName = "FILE.html" };
    private readonly Option<bool> _relearn =
        new("--relearn") { Description = "With --from: learn anew, and do not begin with the baselines then in force." };
    private readonly RecordingArguments _input = new(isRequired: false);
    private readonly PeriodOptions _period = new();

    public static Command Create()
    {
        var self = new ReplayCommand();
        var command = new Command("replay", "Run the diagnosis over a recording, or over stored history.")
        {
            self._plant, self._json, self._report,
        };
        self._input.AddTo(command);
        self._period.AddTo(command);
        command.Add(self._relearn);
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (plant, paths, reportPath) = (parsed.LoadPlant(_plant), _input.Paths(parsed), parsed.GetValue(_report));
        if (reportPath is not null && Path.GetExtension(reportPath).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new BadInputException($"--report {Printable.Quote(reportPath)} must end in .html.");
        }

        var period = _period.Read(parsed, plant.TimeZone, paths.Count > 0);
        using var report = reportPath is null ? null : new OutputFile(reportPath, paths);
        if (period is null)
        {
            ReplayFiles(parsed, plant, report?.Writer, cancellation);
        }
        else
        {
            await ReplayHistoryAsync(parsed, plant, period, report?.Writer, cancellation);
        }

        if (report is not null)
        {
            report.Complete();
            parsed.Error().WriteLine($"The report is in {reportPath}.");
        }
    }

    private void ReplayFiles(ParseResult parsed, PlantDefinition plant, TextWriter? page, CancellationToken cancellation)
    {
        using var recording = _input.Read(parsed, plant, cancellation);
        var replay = new Replayer(recording.Plant);
        foreach (var scan in parsed.Play(recording, "Replaying", cancellation))
        {
            replay.Evaluate(scan);
        }

        RecordingArguments.WriteRemarks(parsed, recording);
        Print(parsed, replay, ReplayResult.Of(replay) with { Rows = RowCounts.Of(recording) });
        if (page is not null)
        {
            var report = new ReplayReport(replay);
            foreach (var scan in parsed.Play(recording, "Plotting", cancellation))
            {
                report.Trace(scan);
            }

            page.Write(report.Write(recording.Files.Select(file => file.Summary).Concat(recording.Remarks)));
        }
    }

    private async Task ReplayHistoryAsync(
        ParseResult parsed, PlantDefinition plant, Period period, TextWriter? page, CancellationToken cancellation)
    {
        await using var database = await _period.OpenAsync(parsed, cancellation);
        async Task PlayAsync(string label, Action<Scan> take)
        {
            using var progress = new ProgressLine(parsed.Error(), label);
            await foreach (var scan in StoredScans.ReadAsync(database, plant, period.From, period.To, cancellation))
            {
                take(scan);
                progress.Show((scan.Time - period.From) / (period.To - period.From));
            }
        }

        string[] lines = [.. plant.Lines.Select(line => line.Name)];
        var stored = await new PastRecords(database, lines).LinesAsync(period.From, period.To, cancellation);
        plant = stored.Count > 0
            ? plant with { Lines = [.. plant.Lines.Where(line => stored.Contains(line.Name))] }
            : throw period.Empty(lines);
        var past = new PastRecords(database, [.. stored]);
        var baselines = parsed.GetValue(_relearn) ? [] : await past.BaselinesAsync(period.From, cancellation);
        List<string> remarks =
        [
            .. lines.Except(stored).Select(line => $"{Printable.Line(line)} is left out: history has no scan of it in this period."),
            .. baselines.Select(known => $"{Printable.Line(known.Line)} begins with its baseline of " +
                $"{Printable.Time(known.Baseline.LearnedAt)}; --relearn learns anew."),
        ];
        remarks.ForEach(remark => parsed.Error().WriteLine($"note: {remark}"));

        var replay =
            new Replayer(plant, baselines.ToDictionary(known => known.Line, known => new LineMemory { Baseline = known.Baseline }));
        await PlayAsync("Replaying", scan => replay.Evaluate(scan));
        var changes = replay.Scans > 0
            ? AlarmComparison.Of(
                await past.AlarmsAsync(replay.From, replay.To, cancellation),
                Incident.From(replay.Events).Select(incident => incident.Alarm))
            : throw new BadInputException("History has none of these lines' tags in this period. Tags are matched by name.");
        Print(parsed, replay, ReplayResult.Of(replay) with { Changes = changes });
        if (page is not null)
        {
            var report = new ReplayReport(replay);
            await PlayAsync("Plotting", report.Trace);
            await page.WriteAsync(report.Write(remarks.Concat(changes.Describe())));
        }
    }

    private void Print(ParseResult parsed, Replayer replay, ReplayResult result)
    {
        if (parsed.GetValue(_json))
        {
            Timeline.Cautions(replay).ToList().ForEach(caution => parsed.Error().WriteLine($"note: {caution}"));
            parsed.Output().WriteJson(result);
            return;
        }

        Timeline.Write(parsed.Output(), replay);
        result.Changes?.Describe().Prepend("").ToList().ForEach(parsed.Output().WriteLine);
    }
}
