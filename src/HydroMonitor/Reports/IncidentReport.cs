using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Plots;
using HydroMonitor.Replay;

namespace HydroMonitor.Reports;

/// <summary>Tells what happened, where, on what evidence, and who did what. Times are the plant's own.</summary>
internal sealed class IncidentReport(PlantDefinition plant)
{
    private const int PlotWidth = 900, PlotHeight = 300;

    public string OfAlarm(Chapter chapter, DateTimeOffset now) =>
        ReportPage.Of(
            $"Incident report: {plant.Site}", $"Alarm {chapter.Incident!.Alarm.Id}, as it stood at {Local(now)}. {Zone}", Section(chapter));

    /// <param name="remarks">What was read, assumed and left out.</param>
    public string OfReplay(Replayer replay, IReadOnlyList<Incident> incidents, IReadOnlyList<Chapter> chapters, IEnumerable<string> remarks)
    {
        var told = chapters.Select(chapter => chapter.Incident?.Alarm.Id).ToHashSet();
        var summary = incidents.Count == 0
            ? Html.Of($"""<p class="evidence">No alarm was raised.</p>""")
            : ReportPage.Table(
                ["Raised", "Line", "What", "Where", "Priority", "Lasted"],
                incidents.Select(incident => SummaryRow(incident.Alarm, told.Contains(incident.Alarm.Id))));
        var untold = incidents.Count(incident => !told.Contains(incident.Alarm.Id));
        var cautions = Timeline.Cautions(replay)
            .Concat(untold > 0 ? [$"The most urgent alarms are told in full below; {untold} more are only listed."] : []);
        return ReportPage.Of(
            $"Incident report: {plant.Site}",
            $"A replay from {Local(replay.From)} to {Local(replay.To)}. {Zone}",
            $"""
            {summary}
            {cautions.Select(caution => Html.Of($"<p>{caution}</p>"))}
            {chapters.Select(Section)}
            <h2>The data</h2>
            <ul>{remarks.Select(remark => Html.Of($"<li>{remark}</li>"))}</ul>
            """);
    }

    private string Zone => $"Times are in {plant.TimeZone.Id}.";

    private static string Title(Alarm alarm) => AlarmCatalogue.Of(alarm.Key.Kind).Title;

    private static string Placed(Alarm alarm) => alarm.Key.Location is { } place ? $"{Title(alarm)} at {place}" : Title(alarm);

    private static string Lasted(Alarm alarm) =>
        alarm.ClearedAt is { } cleared ? Figure.Duration((cleared - alarm.RaisedAt).TotalSeconds) : "still present";

    private static Html PriorityOf(Alarm alarm) => $"""<span class="{alarm.Priority.Name()}">{alarm.Priority.Name()}</span>""";

    private string Local(DateTimeOffset time) =>
        TimeZoneInfo.ConvertTime(time, plant.TimeZone) is var local && plant.TimeZone.IsAmbiguousTime(time)
            ? $"{local:yyyy-MM-dd HH:mm:ss zzz}"
            : $"{local:yyyy-MM-dd HH:mm:ss}";

    private Html Time(DateTimeOffset time) => $"<time>{Local(time)}</time>";

    private Html SummaryRow(Alarm alarm, bool isTold)
    {
        var what = isTold ? Html.Of($"""<a href="#alarm-{alarm.Id}">{Title(alarm)}</a>""") : Html.Of($"{Title(alarm)}");
        return $"<tr><td>{Time(alarm.RaisedAt)}</td><td>{alarm.Key.Line}</td><td>{what}</td>" +
            $"<td>{alarm.Key.Location}</td><td>{PriorityOf(alarm)}</td><td>{Lasted(alarm)}</td></tr>";
    }

    private Html Section(Chapter chapter)
    {
        if (chapter.Incident is not var (alarm, consequences))
        {
            return $"<section><h2>{chapter.Line}: no alarm</h2>{Plots(chapter)}</section>";
        }

        var guidance = AlarmCatalogue.Of(alarm.Key.Kind);
        var followed = consequences.Select(other =>
            Html.Of($"<li><b>{Placed(other)}</b>, from {Time(other.RaisedAt)}. At its worst: {other.Evidence.Text}</li>"));
        return $"""
            <section id="alarm-{alarm.Id}">
            <h2>{Placed(alarm)}{(chapter.Line is null ? "" : $" on {chapter.Line}")}</h2>
            <p class="evidence">{alarm.Evidence.Text}</p>
            <dl>
            <dt>Raised</dt><dd>{Time(alarm.RaisedAt)}</dd>
            <dt>Cleared</dt><dd>{(alarm.ClearedAt is { } cleared ? $"{Local(cleared)}, after {Lasted(alarm)}" : "Not yet")}</dd>
            <dt>Worst priority</dt><dd>{PriorityOf(alarm)}</dd>
            <dt>What it means</dt><dd>{guidance.Cause}</dd>
            <dt>If nobody acts</dt><dd>{guidance.Consequence}</dd>
            <dt>What to do</dt><dd>{alarm.Evidence.Action}</dd>
            </dl>
            {(consequences.Count == 0 ? Html.Empty : Html.Of($"<h3>What followed from it</h3><ul>{followed}</ul>"))}
            <h3>What happened, and who did what</h3>
            {ReportPage.Table(["Time", "Change", "By", "Detail"], chapter.Events.Select(change => EventRow(change, alarm)))}
            {Plots(chapter)}
            {Readings(alarm)}
            </section>
            """;
    }

    private Html EventRow(AlarmEvent change, Alarm subject)
    {
        var other = change.Alarm.Id == subject.Id ? "" : $"{Title(change.Alarm)}: ";
        var isNews = change.Change is AlarmChange.Raised or AlarmChange.Escalated or AlarmChange.Deescalated;
        var what = $"{other}{change.Change.Name().Replace('-', ' ')}{(isNews ? $" ({change.Alarm.Priority.Name()})" : "")}";
        return $"<tr><td>{Time(change.Time)}</td><td>{what}</td><td>{change.User}</td>" +
            $"<td>{change.Reason ?? (isNews ? change.Alarm.Evidence.Text : "")}</td></tr>";
    }

    private Html Readings(Alarm alarm)
    {
        var tags = plant.Tags.ToDictionary(tag => tag.Name);
        var rows = alarm.Inputs.Where(input => tags.ContainsKey(input.Name)).Select(input =>
            ReportPage.Row(input.Name, input.Value is { } value ? $"{Figure.Of(value)} {input.Unit}" : "no reading", tags[input.Name].Description)).ToList();
        return rows.Count == 0
            ? Html.Empty
            : Html.Of($"<h3>Instruments when it was raised</h3>{ReportPage.Table(["Tag", "Reading", "Description"], rows)}");
    }

    private Html Plots(Chapter chapter)
    {
        var drawn = chapter.Plots.Where(plot => plot.Curves.Any(curve =>
            chapter.Traces.GetValueOrDefault(curve.Signal)?.Exists(point => double.IsFinite(point.Value)) == true)).ToList();
        return drawn.Count > 0 ? Html.Of($"<h3>Measured against expected</h3>{drawn.Select(plot => Image(plot, chapter))}")
            : chapter.Line is null ? Html.Empty
            : Html.Of($"""<p class="quiet">No values of this period are kept, so there are no plots.</p>""");
    }

    private Html Image(PlotPlan plot, Chapter chapter)
    {
        // One offset throughout, so that a change of the clocks does not fold the axis.
        var offset = plant.TimeZone.GetUtcOffset(chapter.Incident?.Alarm.RaisedAt ?? chapter.From);
        double X(DateTimeOffset time) => (time.UtcDateTime + offset).ToOADate();
        using var chart = new Chart(plot.Title, "", plot.Unit.Symbol).UseTimeAxis();
        var traces = plot.Curves.Select(curve => (curve, Points: chapter.Traces.GetValueOrDefault(curve.Signal, []))).ToList();
        foreach (var (curve, points) in traces)
        {
            chart.Line(curve.Label, points.Select(point => (X(point.Time), plot.Unit.FromSi(point.Value))), dashed: curve.IsReference);
        }

        if (chapter.Incident is { } incident)
        {
            chart.Mark("Raised", X(incident.Alarm.RaisedAt));
        }

        // All of a chapter's plots share their time axis, so that they can be read one above the other.
        var times = chapter.Traces.Values.Where(points => points.Count > 0).Select(points => points[0].Time)
            .Append(chapter.Incident?.Alarm.RaisedAt ?? chapter.To);
        (chart.Plot.Axes.Left.MinimumSize, chart.Plot.Axes.Right.MinimumSize) = (60, 25);
        chart.Plot.Axes.AutoScale();
        chart.Plot.Axes.SetLimitsX(X(times.Min() - chapter.Step), X(chapter.To + chapter.Step));
        var labels = string.Join(", ", plot.Curves.Select(curve => curve.Label));
        return $"""<img alt="{plot.Title}: {labels}" src="{chart.DataUri(PlotWidth, PlotHeight)}">""";
    }
}
