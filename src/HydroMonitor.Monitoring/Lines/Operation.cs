using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>Whether a line stands, starts, runs or is flushed, and whether it runs steadily enough for a steady model.</summary>
internal sealed class Operation(LineDefinition line, Instruments instruments, Sensor[] taps, Feed feed, Tempo tempo)
{
    private const double StartsAbove = 0.12;
    private const double StopsBelow = 0.08;
    private const double CreepingVelocity = 0.03;
    private const double IdleSpeed = 0.02;
    private const double LongestShearing = 900;

    private readonly Sensor? _running = instruments.Of(line.Pump.Running);
    private readonly Sensor? _outletFlow = instruments.Of(line.OutletFlow);
    private readonly double _creep = feed.HasFlowmeter && line.Route.Elements is [var first, ..] ? CreepingVelocity * first.Area : 0;
    private readonly bool _sensesFlow =
        feed.HasFlowmeter || line.Pump.Speed is not null || line.Suction is { InletDrop: not null } or { InletPressure: not null };
    private readonly Smoother _quick = new(tempo.Of(15, leastScans: 3));
    private readonly Smoother _slow = new(tempo.Of(45, leastScans: 9));
    private readonly double _calm = tempo.Of(15, leastScans: 3);
    private readonly double _jog = tempo.Of(30, leastScans: 3);
    private readonly double _leastSettling = tempo.Of(60, leastScans: 6);
    private readonly double _idleSpeed = line.Pump.Speed?.Unit.Dimension == Dimension.Fraction ? IdleSpeed : 0;
    private readonly bool _gels = line.Medium.Gel.UltimateFactor > 1;
    private readonly SustainedPeak _greatestFlow = new(tempo.Of(120, leastScans: 12));
    private readonly SustainedPeak _greatestDrop = new(tempo.Of(120, leastScans: 12));
    private readonly SustainedPeak _greatestSpeed = new(tempo.Of(120, leastScans: 12));
    private double _unseenFor;
    private double _doubtLeft;
    private double _movingFor;
    private double _calmFor;
    private double _settling;

    public LineMode Mode { get; private set; } = LineMode.Unknown;

    public bool IsMoving => Mode > LineMode.Stopped && !IsStalled;

    /// <summary>The pump is on, and nothing flows.</summary>
    public bool IsStalled { get; private set; }

    /// <summary>Whether the pump itself says if it is on, by its running tag or its speed.</summary>
    public bool IsPumpKnown { get; private set; }

    public bool IsStanding => Mode == LineMode.Stopped || IsStalled;

    /// <summary>Running on its medium, with no change of flow under way and no gel left from a stop that went unseen.</summary>
    public bool IsSteady => Mode == LineMode.Running && _calmFor >= _calm && _doubtLeft <= 0;

    /// <summary>The flow, lightly smoothed.</summary>
    public double Flow => double.IsNaN(feed.Flow) ? double.NaN : _quick.Value;

    /// <summary>In m³/s².</summary>
    public double FlowChange { get; private set; }

    /// <summary>Seconds since it was last seen to flow for more than a jog: a failed attempt to start breaks no gel.</summary>
    public double RestedFor { get; private set; }

    private double Drop => taps.Length == 0 ? double.NaN : taps[0].Value - (taps.Length > 1 ? taps[^1].Value : 0);

    /// <param name="unseenFor">Seconds since an earlier run last saw it flow.</param>
    public void Begin(double unseenFor) => RestedFor = _unseenFor = unseenFor;

    public void Update(in Tick tick, Baseline? baseline)
    {
        var wasStanding = IsStanding;
        _unseenFor += Mode == LineMode.Unknown || tick.IsGap ? tick.Passed : 0;
        FollowFlow(tick);
        var (pumpIsOn, flows) = (PumpIsOn(baseline), Flows(baseline));
        (IsPumpKnown, IsStalled) = (pumpIsOn is not null, pumpIsOn == true && flows == false);
        if ((pumpIsOn ?? flows) is not { } isOn)
        {
            (Mode, _calmFor) = (LineMode.Unknown, 0);
            RestedFor += tick.Passed;
            return;
        }

        if (!isOn || IsStalled)
        {
            (Mode, _movingFor, _calmFor) = (isOn ? LineMode.Starting : LineMode.Stopped, 0, 0);
            RestedFor += tick.Passed;
            (_settling, _unseenFor, _doubtLeft) = (_leastSettling + Shearing(RestedFor + (4 * _leastSettling)), 0, 0);
            return;
        }

        if (wasStanding)
        {
            _slow.Reset();
            _quick.Reset();
        }

        // It may have stood for all the time that nobody saw it, and only just have started.
        (_doubtLeft, _unseenFor) = (Math.Max(_doubtLeft, Shearing(_unseenFor)) - tick.Step, 0);
        _movingFor += tick.Step;
        RestedFor = _movingFor >= _jog ? 0 : RestedFor + tick.Passed;
        _calmFor = IsChanging() ? 0 : _calmFor + tick.Step;
        Mode = feed.IsWater ? LineMode.Flushing : _movingFor < _settling ? LineMode.Starting : LineMode.Running;
    }

    /// <summary>Gel takes longer to shear down the longer it has stood.</summary>
    private double Shearing(double rest) => _gels ? Math.Min(rest / 4, LongestShearing) : 0;

    private void FollowFlow(in Tick tick)
    {
        if (tick.IsGap)
        {
            _quick.Reset();
            _slow.Reset();
            _calmFor = 0;
        }

        var before = _quick.Value;
        _quick.Add(feed.Flow, tick.Step);
        _slow.Add(feed.Flow, tick.Step);
        FlowChange = double.IsNaN(before) || tick.Step <= 0 ? 0 : (_quick.Value - before) / tick.Step;
        _greatestFlow.Add(feed.Flow, tick.Step);
        _greatestSpeed.Add(feed.Speed, tick.Step);
        _greatestDrop.Add(Drop, tick.Step);
    }

    private bool IsChanging() =>
        Math.Abs(_quick.Value - _slow.Value) > (0.06 * _slow.Value) + feed.FlowNoise
        || Math.Abs(feed.Flow - _slow.Value) > (0.2 * _slow.Value) + (4 * feed.FlowNoise);

    private bool? PumpIsOn(Baseline? baseline)
    {
        if (_running is { Value: not double.NaN })
        {
            return _running.Value > 0.5;
        }

        var usual = baseline?.Speed?.Mean ?? _greatestSpeed.Value;
        return double.IsNaN(feed.Speed) ? null : feed.Speed > Math.Max(_idleSpeed, StopsBelow * usual);
    }

    private bool? Flows(Baseline? baseline)
    {
        var share = IsMoving ? StopsBelow : StartsAbove;
        if (!_sensesFlow)
        {
            return _running is null && !double.IsNaN(Drop) ? Drop > Math.Max(0, share * _greatestDrop.Value) : null;
        }

        if (double.IsNaN(feed.Flow))
        {
            return null;
        }

        // Either meter will do, so that one which fails to zero does not stop the line.
        var flow = _outletFlow?.Value > feed.Flow ? _outletFlow.Value : feed.Flow;
        var least = baseline?.Flows is { } learned ? share * learned.Mean : Math.Max(share * _greatestFlow.Value, 4 * feed.FlowNoise);
        return flow > Math.Max(_creep, least);
    }
}
