using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Diagnosis;

/// <summary>Raises one alarm for a source that has stopped delivering, in place of one for each of its tags.</summary>
internal sealed class SourceWatch(PlantDefinition plant, int index, AlarmManager alarms, Tempo tempo)
{
    // A link that comes back by itself within a few seconds is not worth a call, and one that flaps is worth only one.
    private readonly double _onDelay = tempo.Of(5, leastScans: 2);
    private readonly double _offDelay = tempo.Of(5, leastScans: 2);
    private double _lostFor;
    private double _backFor;
    private string? _problem;

    public AlarmKey Key { get; } = new(null, AlarmKind.SourceLost, plant.Sources[index].Name);

    public void Evaluate(Scan scan, double step)
    {
        var status = scan.Sources[index];
        if (status.State == SourceState.Delivering)
        {
            (_lostFor, _problem) = (0, null);
            if (_backFor < _offDelay && (_backFor += step) >= _offDelay)
            {
                alarms.Clear(Key);
            }

            return;
        }

        _backFor = 0;
        var problem = status.Problem ?? "It does not answer.";
        if (status.State == SourceState.Lost && (_lostFor += step) >= _onDelay && problem != _problem)
        {
            _problem = problem;
            alarms.Report(new(Key, Priority.High, Explain(problem)));
        }
    }

    private Evidence Explain(string problem)
    {
        bool IsOurs(TagDefinition tag) => tag.Address?.Source.Name == Key.Location;
        var (tags, lines) = (plant.Tags.Count(IsOurs), plant.Lines.Count(line => line.Tags.Any(IsOurs)));
        return new(
            $"Source {Key.Location} gives no data for its {tags} tag{(tags == 1 ? "" : "s")} on {lines} line{(lines == 1 ? "" : "s")}. {problem}",
            AlarmCatalogue.Of(AlarmKind.SourceLost).Action);
    }
}
