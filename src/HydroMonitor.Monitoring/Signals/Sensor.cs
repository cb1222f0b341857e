using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Signals;

/// <summary>One tag, conditioned: in SI, free of spikes, and NaN whenever it cannot be believed.</summary>
internal sealed class Sensor
{
    // NAMUR NE 43: at or under 3.6 mA, and at or over 21 mA, a transmitter is signalling its own failure.
    private const double FailedLow = (3.6 - 4) / 16;
    private const double FailedHigh = (21.0 - 4) / 16;

    private readonly Unit _unit;
    private readonly SpikeFilter _spikes;
    private readonly FreezeWatch? _freeze;
    private readonly (double Low, double High) _believable;
    private readonly double _bridge;
    private bool _wasFrozen;

    /// <param name="freeze">Null for a signal that may hold still on a running line, as a set point or a switch does.</param>
    public Sensor(TagDefinition tag, Tempo tempo, FreezeWatch? freeze)
    {
        (Tag, _unit) = (tag, tag.Unit);

        // A density moves little, and a little matters.
        _spikes = new(leastSpike: tag.Unit.Dimension == Dimension.Density ? 0.005 : 0.05);
        _freeze = freeze;
        _bridge = tempo.Of(15, leastScans: 3);
        _believable = tag.Range is { } range
            ? (range.Min + ((FailedLow + 1e-9) * range.Span), range.Min + ((FailedHigh - 1e-9) * range.Span))
            : Possible(tag.Unit.Dimension);
    }

    public TagDefinition Tag { get; }

    /// <summary>This scan's value, or the last good one through a short dropout.</summary>
    public double Value { get; private set; } = double.NaN;

    /// <summary>As it was read, whatever its quality.</summary>
    public double Raw { get; private set; } = double.NaN;

    public InstrumentHealth Health { get; private set; }

    /// <summary>The fault, if any, is the link's and not the instrument's.</summary>
    public bool IsSourceDown { get; set; }

    /// <summary>Whether <see cref="Value"/> was measured at this scan.</summary>
    public bool IsFresh => UnusableFor == 0 && !double.IsNaN(Value);

    /// <summary>In seconds.</summary>
    public double UnusableFor { get; private set; }

    public double StillFor => _freeze?.StillFor ?? 0;

    public double Noise => _spikes.Noise;

    public void Read(Reading reading, in Tick tick, bool isLineMoving)
    {
        if (tick.IsGap)
        {
            Forget();
        }

        Raw = _unit.ToSi(reading.Value);
        Health = Judge(reading, tick.Step, isLineMoving);
        if (Health == InstrumentHealth.Good)
        {
            (Value, UnusableFor) = (_spikes.Filter(Raw), 0);

            // A transmitter that has run into the top of its range holds still too, and what it says is true.
            if (isLineMoving && _freeze is { IsStuck: true } && !(Raw >= Tag.Range?.Max))
            {
                Forget();
            }

            return;
        }

        UnusableFor += tick.Step;
        if (UnusableFor > _bridge || Health == InstrumentHealth.Frozen)
        {
            Forget();
        }
    }

    /// <summary>The signal stays frozen until it moves, though this sensor never saw it alive.</summary>
    public void AssumeFrozen() => _wasFrozen = true;

    // Wide enough for any pipeline, and narrow enough to refuse the -9999 and 3.4e38 with which PLCs mark a failure.
    private static (double Low, double High) Possible(Dimension dimension) => dimension switch
    {
        Dimension.Pressure => (-5e5, 2e8),
        Dimension.Flow => (-0.5, 500),
        Dimension.Density => (-50, 8000),
        Dimension.Temperature => (-90, 1000),
        _ => (-1e15, 1e15),
    };

    private InstrumentHealth Judge(Reading reading, double step, bool isLineMoving)
    {
        if (reading.Quality != Quality.Good || !double.IsFinite(Raw))
        {
            return InstrumentHealth.Missing;
        }

        if (Raw <= _believable.Low || Raw >= _believable.High)
        {
            return InstrumentHealth.OutOfRange;
        }

        if (_wasFrozen)
        {
            _freeze?.Resume(Raw);
            _wasFrozen = false;
        }

        _freeze?.Add(Raw, step, isLineMoving && !reading.Held);
        return _freeze is { IsSuspect: true } ? InstrumentHealth.Frozen : InstrumentHealth.Good;
    }

    private void Forget()
    {
        Value = double.NaN;
        _spikes.Reset();
    }
}
