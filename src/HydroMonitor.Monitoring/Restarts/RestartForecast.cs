using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Restart;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Profile;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Restarts;

/// <summary>What it would take to start the line again, from what it holds now or was left holding. Pressures in Pa, times in s.</summary>
internal sealed class RestartForecast(LineDefinition line, LiquidMedium medium, Stretch[] stretches, PressureProfile profile, Tempo tempo)
{
    public const double Lookahead = 3600;

    // A line that runs easier than its model may owe that to its viscosity, which does nothing for a restart.
    private const double LeastTrustedLevel = 0.85;

    private readonly RestartTerm[] _terms = new RestartTerm[line.Route.Elements.Count];
    private readonly Smoother _lossRatio = new(tempo.Of(60, leastScans: 6));
    private readonly double _period = tempo.Of(10, leastScans: 1);
    private double _due;
    private double _temperature = double.NaN;
    private double _safeStop = double.NaN;

    /// <summary>The break-away pressure now; on a running line, that of a stop too short to gel.</summary>
    public double Pressure { get; private set; } = double.NaN;

    /// <summary>The break-away pressure after <see cref="Lookahead"/> more of standing.</summary>
    public double PressureAhead { get; private set; } = double.NaN;

    /// <summary>How much longer it may stand; infinite where the pump can always start it.</summary>
    public double SafeStop { get; private set; } = double.NaN;

    public ReadOnlySpan<RestartTerm> Terms => _terms;

    /// <summary>The dry solids in the line, in kg.</summary>
    public double? Solids => medium.Solids is { } mixture
        ? stretches.Sum(stretch => stretch.Volume * mixture.SolidsDensity * mixture.VolumeFraction(DensityOf(stretch)))
        : null;

    /// <summary>What a stop that begins now would leave in the line.</summary>
    public Stop Capture(DateTimeOffset since, double temperature)
    {
        Survey();
        return new(since, [.. _terms], Solids, temperature.OrNull());
    }

    /// <param name="lossRatio">Measured over expected loss; while it is unknown, its last value stands.</param>
    /// <param name="stop">Null while the line runs.</param>
    public void Update(double lossRatio, Stop? stop, double restedFor, double temperature, double step)
    {
        if (lossRatio > 0)
        {
            _lossRatio.Add(lossRatio, step);
        }

        // A thermometer that fails has not warmed the line.
        _temperature = temperature.OrNull() ?? _temperature;
        if ((_due -= step) <= 0)
        {
            _due = _period;
            Forecast(stop, restedFor);
        }

        SafeStop = Math.Max(0, _safeStop - (stop is null ? 0 : restedFor));
    }

    private void Forecast(Stop? stop, double restedFor)
    {
        if (stop?.Terms.Count == _terms.Length)
        {
            Recall(stop, _temperature);
        }
        else
        {
            Survey();
        }

        var (gel, rest) = (line.Medium.Gel, stop is null ? 0 : restedFor);
        Pressure = BreakAway.Pressure(_terms, gel.FactorAfter(TimeSpan.FromSeconds(rest)));
        PressureAhead = BreakAway.Pressure(_terms, gel.FactorAfter(TimeSpan.FromSeconds(rest + Lookahead)));
        _safeStop = line.Pump.MaxPressure is { } limit
            ? BreakAway.SafeStopTime(_terms, gel, limit)?.TotalSeconds ?? double.PositiveInfinity
            : double.NaN;
    }

    private void Survey()
    {
        var level = profile.Model.Medium is null ? 1 : profile.Levels?.LineLevel ?? 1;
        var scale = (level >= 1 ? level : Math.Min(1, level / LeastTrustedLevel)) * (_lossRatio.Value.OrNull() ?? 1);
        var index = 0;
        foreach (var stretch in stretches)
        {
            var yieldStress = medium.YieldStress(stretch.Contents) * scale * Math.Max(0, 1 - stretch.Water);
            foreach (var element in stretch.Elements)
            {
                _terms[index++] = RestartTerm.Of(element, yieldStress, DensityOf(stretch));
            }
        }
    }

    // Cooling stiffens a standing line. Warming is not counted on: the thermometer may be the only warm place.
    private void Recall(Stop stop, double temperature)
    {
        var (then, now) = (medium.YieldStress(new(0, Temperature: stop.Temperature)), medium.YieldStress(new(0, Temperature: temperature.OrNull())));
        var cooling = temperature < stop.Temperature && then > 0 ? Math.Max(1, now / then) : 1;
        for (var i = 0; i < _terms.Length; i++)
        {
            _terms[i] = stop.Terms[i] with { Yield = stop.Terms[i].Yield * cooling };
        }
    }

    private double DensityOf(Stretch stretch) => stretch.Contents.Density ?? double.Lerp(medium.Density, Physics.WaterDensity, stretch.Water);
}
