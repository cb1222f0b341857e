using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Profile;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Measures;

/// <summary>The velocity against the one at which solids drop out, in the stretch where the two are closest.</summary>
internal sealed class Carrying(IMedium medium, Stretch[] stretches, PressureProfile profile, Tempo tempo)
{
    // Working the air's velocity out is dear, and the smoothed flow that it rests on changes slowly.
    private readonly double _period = tempo.Of(3, leastScans: 1);
    private double _due;

    /// <summary>In m/s.</summary>
    public double Velocity { get; private set; } = double.NaN;

    /// <summary>Zero while the line holds no solids.</summary>
    public double CriticalVelocity { get; private set; } = double.NaN;

    public static bool Applies(IMedium? medium) => medium is SettlingMedium or PneumaticMedium;

    public void Update(double flow, double step)
    {
        if (double.IsNaN(flow))
        {
            (Velocity, CriticalVelocity, _due) = (double.NaN, double.NaN, 0);
        }
        else if ((_due -= step) <= 0)
        {
            _due = _period;
            FindWorst(flow);
        }
    }

    private void FindWorst(double flow)
    {
        var (worst, outlet) = (double.NegativeInfinity, 0.0);
        for (var i = stretches.Length - 1; i >= 0; i--)
        {
            var stretch = stretches[i];
            outlet = profile.Pressure(i).OrNull() ?? outlet;
            var conditions = stretch.Contents with { Flow = flow, OutletPressure = outlet };
            if (stretch.WidestPipe is not { } pipe)
            {
                continue;
            }

            var loss = medium.Loss(pipe, conditions);
            var critical = stretch.Water > 0.99 ? 0 : medium.CriticalVelocity(pipe, conditions) ?? 0;
            var closeness = critical / Math.Max(loss.Velocity, 1e-6);
            if (closeness > worst)
            {
                (worst, Velocity, CriticalVelocity) = (closeness, loss.Velocity, critical);
            }

            outlet += loss.Total;
        }
    }
}
