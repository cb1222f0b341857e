using HydroMonitor.Hydraulics.Suction;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>A suction device's drops in Pa, whether the plant measures them as differentials or as gauge pressures.</summary>
internal sealed class SuctionTaps(SuctionDefinition? device, Instruments instruments)
{
    private readonly Drop? _layer = Drop.Of(instruments, device?.LayerDrop, device?.SumpPressure, device?.MouthPressure);
    private readonly Drop? _makeup = Drop.Of(instruments, device?.MakeupDrop, device?.SumpPressure, device?.ChamberPressure);
    private readonly Drop? _inlet = Drop.Of(instruments, device?.InletDrop, device?.MouthPressure, device?.InletPressure);
    private readonly Sensor? _riser = instruments.Of(device?.RiserDrop);
    private readonly Sensor? _level = instruments.Of(device?.LevelDrop);
    private readonly Sensor? _gate = instruments.Of(device?.Gate);

    public bool HasInlet => _inlet is not null;

    public bool HasShare => _layer is not null && _makeup is not null;

    public bool HasGate => _gate is not null;

    public bool GivesDensity => _riser is not null;

    public double LayerDrop => _layer?.Value ?? double.NaN;

    public double MakeupDrop => _makeup?.Value ?? double.NaN;

    public double InletDrop => _inlet?.Value ?? double.NaN;

    public double Gate => _gate?.Value ?? double.NaN;

    public double Density => _riser is null ? double.NaN : SuctionCircuit.Density(_riser.Value, _level!.Value, device!.RunLength!.Value);

    /// <summary>The unit in which the plant reads these drops.</summary>
    public Unit Unit => (_inlet ?? _layer)!.High.Tag.Unit;

    private sealed record Drop(Sensor High, Sensor? Low)
    {
        public double Value => High.Value - (Low?.Value ?? 0);

        public static Drop? Of(Instruments instruments, TagDefinition? differential, TagDefinition? from, TagDefinition? to) =>
            differential is not null ? new(instruments.Of(differential), null)
            : from is not null && to is not null ? new(instruments.Of(from), instruments.Of(to))
            : null;
    }
}
