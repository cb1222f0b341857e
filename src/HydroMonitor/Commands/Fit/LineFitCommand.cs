using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Commands.Recordings;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Plots;

namespace HydroMonitor.Commands.Fit;

/// <summary><c>fit line</c>: the flow laws against a pipe's own flow and pressure, and the gel against its restarts.</summary>
internal sealed class LineFitCommand : AnswerCommand
{
    private readonly Argument<string> _plant = Common.Plant();
    private readonly RecordingArguments _recording = new();
    private readonly Option<string?> _line =
        new("--line") { Description = "The line; not needed where the recording has only one.", HelpName = "NAME" };
    private readonly Option<string?> _segment =
        new("--segment") { Description = "Use this segment alone, such as PT101..PT102.", HelpName = "NAME" };
    private readonly Option<string?> _from = new("--from") { Description = "Leave out what is before this time.", HelpName = "TIME" };
    private readonly Option<string?> _to = new("--to") { Description = "Leave out what is after this time.", HelpName = "TIME" };
    private readonly Option<string?> _model = Ranking.ModelOption();
    private readonly Option<string?> _plot = PlotOption("the points, the fits and their errors");

    public LineFitCommand()
        : base("line", "Fit the flow curve to a healthy line's own flow and pressure, and the gel to its restarts.")
    {
        Add(_plant);
        AddOptions(_line, _segment, _from, _to, _model, _plot);
        _recording.AddTo(this);
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var plant = parsed.LoadPlant(_plant);
        var zone = _recording.Options(parsed, plant.TimeZone).TimeZone ?? plant.TimeZone;
        var (from, to) = (parsed.Time(_from, zone), parsed.Time(_to, zone));
        using var recording = _recording.Read(parsed, plant);
        var line = Choice.Among(recording.Plant.Lines, each => each.Name, parsed.GetValue(_line), _line.Name, "line");
        var answer = new Answer($"Flow curve from line {line.Name}");
        var spans = Spans(line, parsed.GetValue(_segment), answer.Warnings);
        var (sampler, survey) = (new LineSampler(plant, line, spans), new LineSurvey(spans, plant.Scan));
        var isEmpty = true;
        foreach (var scan in recording.Scans().SkipWhile(scan => scan.Time < from).TakeWhile(scan => !(scan.Time > to)))
        {
            survey.Add(sampler.Sample(scan));
            isEmpty = false;
        }

        RecordingArguments.WriteRemarks(parsed, recording);
        if (isEmpty)
        {
            throw new BadInputException("The recording has nothing in the period that --from and --to give.");
        }

        var result = new LineFit(line, spans, survey, parsed.GetValue(_model));
        result.AddTo(answer, new(plant, line));
        if (parsed.GetValue(_plot) is { } plot)
        {
            Sheet.Save(plot, FitCharts.Of(result.Points, result.Fits, "8V/D, 1/s", "Wall stress, Pa", RabinowitschMooney.WallStress));
        }

        return answer;
    }

    private static List<MeasuredSpan> Spans(LineDefinition line, string? segment, List<string> warnings)
    {
        var lack = line switch
        {
            { Medium.Model: not (null or ViscousMedium) } => "carries solids that settle, which have no flow curve",
            { Flow: null } => "has no 'flow' tag",
            { Route.Taps: [] } => "has no pressure tap in its route",
            { Medium.Model: null, Density: null } => "has neither a 'density' tag nor a medium with a density",
            _ => null,
        };
        if (lack is not null)
        {
            throw new BadInputException($"Line '{line.Name}' {lack}, so it cannot be fitted.");
        }

        var all = MeasuredSpan.Of(line.Route).ToList();
        var chosen = segment is null
            ? null
            : Choice.Among(all.ConvertAll(each => each.Name), name => name, segment, "--segment", "segment");
        all.RemoveAll(each => chosen is not null && each.Name != chosen);
        warnings.AddRange(
            all.Where(each => each.Span is null).Select(each => $"Segment {each.Name} is left out: it is not pipe of one bore."));
        return all.Select(each => each.Span).OfType<MeasuredSpan>().ToList() is { Count: > 0 } spans
            ? spans
            : throw new BadInputException($"Line '{line.Name}' cannot be fitted: that needs a segment with pipe in it, all of one bore.");
    }
}
