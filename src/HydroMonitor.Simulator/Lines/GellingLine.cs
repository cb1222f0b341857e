using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Lines;

/// <summary>A displacement pump behind a medium that gels at rest, so that a restart must first break it away.</summary>
internal abstract class GellingLine : LiquidLine
{
    private const double SecondsToPack = 15;
    private const double SecondsToRelax = 20;
    private const double MetresToBreakTheGel = 2;

    // Of the delivery, lost back through the pump's valves at the relief pressure.
    private const double Slip = 0.02;

    private readonly Gel _gel;
    private readonly double _reliefPressure;
    private readonly double _displacement;
    private double _gelFactor = 1;

    protected GellingLine(LineDesign design, Timeline time, int seed, Batch filling, Gel gel, double reliefPressure)
        : base(design, time, seed, filling)
    {
        _gel = new(gel.UltimateFactor * Random.Factor(0.05), gel.TimeConstant * Random.Factor(0.1));
        _displacement = design.Flow * Random.Factor(0.02);
        _reliefPressure = reliefPressure;
    }

    protected sealed override void Pump(double seconds)
    {
        _gelFactor = Flow > 0
            ? 1 + ((_gelFactor - 1) * Math.Exp(-Flow * seconds / Design.Pipes[0].Area / MetresToBreakTheGel))
            : double.Lerp(_gel.UltimateFactor, _gelFactor, Math.Exp(-seconds / _gel.TimeConstant.TotalSeconds));

        var delivery = _displacement * Controls.Speed * (1 - PumpWear.Value) * (1 - (Slip * Pressure / _reliefPressure));
        if (delivery > 0 && Strain >= 1)
        {
            // The first strokes after break-away are gentle, whatever speed the drive has reached.
            Flow = Displace(Math.Min(delivery, Flow + (Design.Flow * seconds / Design.StartSeconds)), _reliefPressure);
            if (Flow > 0)
            {
                return;
            }
        }

        Flow = 0;
        var breakAway = Resist(0);
        Strain = delivery > 0 ? Math.Min(Strain + (seconds / SecondsToPack), MostStrain(breakAway)) : Strain * Math.Exp(-seconds / SecondsToRelax);
    }

    protected sealed override double FrictionIn(Stretch stretch, in FlowConditions conditions)
    {
        var gelled = _gelFactor > 1.000_001 ? RestartTerm.Of(stretch.Open, Medium.YieldStress(conditions), 0).Yield * (_gelFactor - 1) : 0;
        return base.FrictionIn(stretch, conditions) + gelled;
    }

    // Where the relief valve opens before the line moves, the pump stalls against it.
    private double MostStrain(double breakAway)
    {
        var head = Stretches.Sum(stretch => stretch.Loss.StaticHead);
        return breakAway <= _reliefPressure ? 1 : (_reliefPressure - head) / (breakAway - head);
    }
}
