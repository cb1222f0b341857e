using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>A line's tags, each conditioned once for all who use it.</summary>
internal sealed class Instruments
{
    private readonly Channel[] _channels;
    private readonly int[] _sources;

    public Instruments(LineDefinition line, PlantDefinition plant, Tempo tempo)
    {
        var suction = line.Suction;
        HashSet<TagDefinition?> restless =
        [
            line.Flow, line.OutletFlow, line.Density, line.Pump.SuctionPressure, .. line.Route.Taps.Select(tap => tap.Tag),
            suction?.LayerDrop, suction?.MakeupDrop, suction?.InletDrop, suction?.MouthPressure, suction?.ChamberPressure,
            suction?.InletPressure, suction?.RiserDrop, suction?.LevelDrop,
        ];
        _channels = [.. line.Tags.Select(tag => new Channel(tag, tempo, restless.Contains(tag)))];
        var names = plant.Sources.Select(source => source.Name).ToList();
        _sources = [.. line.Tags.Select(tag => tag.Address is { } address ? names.IndexOf(address.Source.Name) : -1)];
    }

    /// <summary>In the order of the line's tags.</summary>
    public IReadOnlyList<Channel> All => _channels;

    /// <summary>Whether some value is being carried through a dropout.</summary>
    public bool IsBridging { get; private set; }

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(tag))]
    public Channel? Of(TagDefinition? tag) => tag is null ? null : Array.Find(_channels, channel => channel.Tag.Index == tag.Index)!;

    public void Read(Scan scan, in Tick tick, bool isLineMoving)
    {
        IsBridging = false;
        for (var i = 0; i < _channels.Length; i++)
        {
            var channel = _channels[i];
            channel.IsSourceDown = _sources[i] >= 0 && scan.Sources[_sources[i]].State != SourceState.Delivering;
            channel.Read(scan.Readings[channel.Tag.Index], tick, isLineMoving);
            IsBridging |= channel.UnusableFor > 0 && !double.IsNaN(channel.Value);
        }
    }
}
