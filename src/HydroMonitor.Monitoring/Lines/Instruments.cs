using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>A line's tags, each conditioned once for all who use it.</summary>
internal sealed class Instruments
{
    private readonly Sensor[] _sensors;
    private readonly (int Reading, int Source)[] _places;

    public Instruments(LineDefinition line, PlantDefinition plant, Tempo tempo)
    {
        var suction = line.Suction;
        TagDefinition?[] restless =
        [
            line.Flow, line.OutletFlow, line.Density, line.Pump.SuctionPressure, .. line.Route.Taps.Select(tap => tap.Tag),
            suction?.LayerDrop, suction?.MakeupDrop, suction?.InletDrop, suction?.MouthPressure, suction?.ChamberPressure,
            suction?.InletPressure, suction?.RiserDrop, suction?.LevelDrop,
        ];

        // Without the pump's own word, a first tap at zero may be the only sign of a stop.
        var knowsPump = line.Pump.Running is not null || line.Pump.Speed is not null;
        TagDefinition?[] neverZero = [line.Density, knowsPump && line.Route.Taps is [var first, ..] ? first.Tag : null];
        FreezeWatch? WatchOf(TagDefinition tag) => restless.Contains(tag) ? new(mayRestAtZero: !neverZero.Contains(tag)) : null;

        _sensors = [.. line.Tags.Select(tag => new Sensor(tag, tempo, WatchOf(tag)))];
        var names = plant.Sources.Select(source => source.Name).ToList();
        _places = [.. line.Tags.Select(tag => (tag.Index, tag.Address is { } address ? names.IndexOf(address.Source.Name) : -1))];
    }

    /// <summary>In the order of the line's tags.</summary>
    public IReadOnlyList<Sensor> All => _sensors;

    /// <summary>Whether some value is being carried through a dropout.</summary>
    public bool IsBridging { get; private set; }

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(tag))]
    public Sensor? Of(TagDefinition? tag) => tag is null ? null : Array.Find(_sensors, sensor => sensor.Tag.Index == tag.Index)!;

    public void Read(Scan scan, in Tick tick, bool isLineMoving)
    {
        IsBridging = false;
        for (var i = 0; i < _sensors.Length; i++)
        {
            var (sensor, (reading, source)) = (_sensors[i], _places[i]);
            sensor.IsSourceDown = source >= 0 && scan.Sources[source].State != SourceState.Delivering;
            sensor.Read(scan.Readings[reading], tick, isLineMoving);
            IsBridging |= sensor.UnusableFor > 0 && !double.IsNaN(sensor.Value);
        }
    }
}
