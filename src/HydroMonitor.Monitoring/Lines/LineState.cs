using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Measures;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Profile;
using HydroMonitor.Monitoring.Restarts;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>Everything known of a line at the latest scan. A measure is null where the line lacks its instruments.</summary>
internal sealed class LineState
{
    private readonly RestartWatch? _restartWatch;
    private bool _hasBegun;

    public LineState(LineDefinition line, PlantDefinition plant, LineMemory memory, Tempo tempo)
    {
        (Definition, Units, Memory, Tempo) = (line, plant.DisplayUnits, memory, tempo);
        MaxPressure = line.Pump.MaxPressure;
        Instruments = new(line, plant, tempo);
        Taps = [.. line.Route.Taps.Select(tap => Instruments.Of(tap.Tag))];
        SuctionTaps = new(line.Suction, Instruments);
        Feed = new(line, Instruments, SuctionTaps);
        Operation = new(line, Instruments, Taps, Feed, tempo);
        Stretches = Stretch.Split(line.Route);
        Contents = new(line, Stretches, Feed);
        Profile = new(new(line, Stretches, Feed.HasFlowmeter), Taps, tempo);
        TapCheck = new(Profile);
        Attribution = new(Profile.Model, Contents, Feed);
        Extrapolation = new(Profile.Model, Feed, Contents);

        var (medium, hasPipe) = (line.Medium.Model, Contents.Volume > 0);
        Balance = line is { Flow: { } inlet, OutletFlow: { } outlet } ? new(Instruments.Of(inlet), Instruments.Of(outlet), tempo) : null;
        Delivery = Feed.HasFlowmeter && (line.Pump.HasFixedSpeed || line.Pump.Speed is not null) ? new(Feed, line.Pump.HasFixedSpeed, tempo) : null;
        Suction = line.Suction is null ? null : new(SuctionTaps, Feed, tempo);
        Vacuum = line.Pump.SuctionPressure is { } pressure ? new(line, Instruments.Of(pressure), tempo) : null;
        Carrying = Carrying.Applies(medium) && hasPipe && Feed.HasFlowmeter ? new(medium!, Stretches, Profile, tempo) : null;
        Restart = medium is LiquidMedium liquid && hasPipe ? new(line, liquid, Stretches, Profile, tempo) : null;
        _restartWatch = Restart is not null && Taps.Length > 0 && medium!.YieldStress(new(0)) > 0 ? new(line, Taps[0], Profile) : null;
        AdoptBaseline();
    }

    public LineDefinition Definition { get; }

    public DisplayUnits Units { get; }

    public Tempo Tempo { get; }

    /// <summary>The pump's limit, in Pa.</summary>
    public double? MaxPressure { get; }

    public LineMemory Memory { get; set; }

    /// <summary>The baseline in force: the remembered one, unless it was learned on another medium or another measure of flow.</summary>
    public Baseline? Baseline { get; private set; }

    public Instruments Instruments { get; }

    public Sensor[] Taps { get; }

    public SuctionTaps SuctionTaps { get; }

    public Feed Feed { get; }

    public Operation Operation { get; }

    public Stretch[] Stretches { get; }

    public Contents Contents { get; }

    public PressureProfile Profile { get; }

    public TapCheck TapCheck { get; }

    public LossAttribution Attribution { get; }

    public Extrapolation Extrapolation { get; }

    public FlowBalance? Balance { get; }

    public PumpDelivery? Delivery { get; }

    public SuctionResistances? Suction { get; }

    public SuctionVacuum? Vacuum { get; }

    public Carrying? Carrying { get; }

    public RestartForecast? Restart { get; }

    /// <summary>Whether a steady model of the medium describes the whole line at this scan.</summary>
    public bool IsJudgeable => Operation.IsSteady && CanBeModelled;

    /// <summary>Measured over expected friction of all the segments that can be believed.</summary>
    public double LossRatio { get; private set; } = double.NaN;

    /// <summary>The spans from the first tap to the last; a line with one tap has only the stretch from there to its outlet.</summary>
    public int MeasuredSpans => Taps.Length > 1 ? Taps.Length - 1 : Profile.Model.Spans;

    private bool CanBeModelled => Contents is { IsKnown: true, HoldsWater: false } && !double.IsNaN(Feed.Flow);

    public void AdoptBaseline()
    {
        static bool Fits(string? learned, string present) => learned is null || learned == present;

        var baseline = Memory.Baseline;
        Baseline = Fits(baseline?.Medium, Definition.Medium.Name) && Fits(baseline?.FlowSource, Feed.FlowSource) ? baseline : null;
        Profile.Adopt(RouteLevels.Of(Baseline, Profile.Model));
        Delivery?.Adopt(Baseline);
        Suction?.Adopt(Baseline);
    }

    /// <param name="watchedUntil">When an earlier run last saw the plant.</param>
    public void Update(Scan scan, in Tick tick, DateTimeOffset? watchedUntil)
    {
        if (!_hasBegun)
        {
            // A line found standing may have stopped as soon as nobody was watching.
            Operation.Begin(Math.Max(0, (tick.Time - (Memory.Stop?.Since ?? watchedUntil ?? tick.Time)).TotalSeconds));
            _hasBegun = true;
        }

        if (tick.IsGap)
        {
            Contents.Forget();
        }

        Instruments.Read(scan, tick, Operation.IsMoving);
        Feed.Update(Baseline);
        Operation.Update(tick, Baseline);
        Contents.Update(tick.Step, Operation, Baseline);
        Measure(tick.Step);
        CompareLosses(tick.Step);
        FollowStops(tick);
    }

    private void Measure(double step)
    {
        var isRunning = Operation.Mode == LineMode.Running;
        Extrapolation.Update(Operation.IsMoving ? Operation.Flow : double.NaN, Baseline);
        Balance?.Update(Operation.IsSteady && !Feed.IsInletMeterDead, step, Baseline);
        Delivery?.Update(isRunning && !Contents.HoldsWater, step);
        Suction?.Update(isRunning, step);
        Vacuum?.Update(Feed, Operation, step);
        Carrying?.Update(Operation.Flow, step);
    }

    private void CompareLosses(double step)
    {
        if (Operation.IsMoving && CanBeModelled)
        {
            Profile.Update(Feed.Flow, Operation.IsSteady, step);
        }
        else
        {
            Profile.Forget();
        }

        TapCheck.Update(Balance?.Imbalance);
        Attribution.Update(TapCheck.Sections);
        var (expected, excess) = (0.0, 0.0);
        foreach (ref readonly var section in TapCheck.Sections)
        {
            if (section.To <= MeasuredSpans)
            {
                (expected, excess) = (expected + section.Expected, excess + section.Excess);
            }
        }

        LossRatio = expected > 0 ? 1 + (excess / expected) : double.NaN;
    }

    private void FollowStops(in Tick tick)
    {
        if (Operation.IsStanding && Memory.Stop is null)
        {
            var since = tick.Time.AddSeconds(-Operation.RestedFor);
            Memory = Memory with { Stop = Restart?.Capture(since, Feed.Temperature) ?? new(since, [], null, null) };
        }
        else if (Operation.RestedFor == 0 && Operation.IsMoving && Memory.Stop is not null)
        {
            Memory = Memory with { Stop = null };
        }

        Restart?.Update(LossRatio, Memory.Stop, Operation.RestedFor, Feed.Temperature, tick.Step);
        if (_restartWatch?.Update(tick, Operation, Restart!) is { } restart)
        {
            Memory = RestartWatch.Record(Memory, restart, Definition.Medium.Gel);
        }
    }
}
