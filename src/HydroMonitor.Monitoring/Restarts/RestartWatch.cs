using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Profile;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Restarts;

/// <summary>Sets each real restart's peak at the first tap beside its forecast.</summary>
internal sealed class RestartWatch(LineDefinition line, Sensor firstTap, PressureProfile profile)
{
    private const double LeastRest = 600;
    private const double Window = 120;
    private const int MostKept = 20;

    private RestartTerm[]? _terms;
    private (DateTimeOffset Time, TimeSpan Stood) _start;
    private (double Pressure, double BreakAway) _peak;
    private double _flowingFor;

    public static LineMemory Record(LineMemory memory, ObservedRestart restart, Gel stated)
    {
        ObservedRestart[] restarts = [.. memory.Restarts.TakeLast(MostKept - 1), restart];
        var fit = GelFit.Of(restarts.Select(seen => new GelObservation(seen.Rest, seen.GelFactor)), stated);
        return memory with { Restarts = restarts, SuggestedGel = fit?.Gel };
    }

    /// <summary>The restart, once its peak has passed; null for one that the first tap did not see throughout.</summary>
    public ObservedRestart? Update(in Tick tick, Operation operation, RestartForecast forecast)
    {
        if (operation.Mode <= LineMode.Stopped || firstTap.Health != InstrumentHealth.Good || tick.IsGap)
        {
            var isWatchedAtRest = operation.Mode == LineMode.Stopped && firstTap.Health == InstrumentHealth.Good;
            (_terms, _start) = (null, (tick.Time, TimeSpan.FromSeconds(isWatchedAtRest ? operation.RestedFor : 0)));
            return null;
        }

        if (_start.Stood.TotalSeconds < LeastRest)
        {
            return null;
        }

        if (_terms is null)
        {
            (_terms, _peak, _flowingFor) = (forecast.Terms[line.Route.Taps[0].Position..].ToArray(), default, 0);
        }

        // The peak is a spike by nature, so it is taken from the unfiltered reading.
        _peak = (Math.Max(_peak.Pressure, firstTap.Raw), Math.Max(_peak.BreakAway, firstTap.Raw - Viscous(_terms)));
        _flowingFor += operation.IsMoving ? tick.Step : 0;
        return _flowingFor >= Window ? Conclude(_terms) : null;
    }

    /// <summary>The part of the pressure that keeps the medium flowing, and so says nothing of its gel.</summary>
    private double Viscous(RestartTerm[] terms)
    {
        var friction = 0.0;
        foreach (var span in profile.Spans)
        {
            friction += span.Expected.OrNull() ?? span.Friction;
        }

        return profile.Model.Medium is not null && friction - terms.Sum(term => term.Yield) is > 0 and var viscous ? viscous : 0;
    }

    private ObservedRestart? Conclude(RestartTerm[] terms)
    {
        var (time, rest) = _start;
        var factor = BreakAway.GelFactorAt(terms, _peak.BreakAway);
        (_terms, _start) = (null, default);
        return double.IsFinite(factor) && factor > 0
            ? new(time, rest, BreakAway.Pressure(terms, line.Medium.Gel.FactorAfter(rest)), _peak.Pressure, factor)
            : null;
    }
}
