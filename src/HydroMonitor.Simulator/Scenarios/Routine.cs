using HydroMonitor.Simulator.Lines;
using HydroMonitor.Simulator.Process;

namespace HydroMonitor.Simulator.Scenarios;

/// <summary>What operators do to a healthy line, for ever: every hour or two a new speed, and a few times a day a stop or a flush.</summary>
internal sealed class Routine(SimulatedLine line, Random random)
{
    public void Begin() => line.Time.After(random.Minutes(45, 135), Act);

    private void Act()
    {
        switch (random.NextDouble())
        {
            case < 0.75:
                line.Controls.SetPoint.MoveTo(random.Factor(line.Design.SpeedRange), random.Minutes(0, 2));
                Begin();
                break;
            case < 0.9 when !line.Design.Settles:
                Stop();
                break;
            case < 0.95:
                Flush(then: Stop);
                break;
            default:
                Flush(then: Resume);
                break;
        }
    }

    private void Flush(Action then)
    {
        line.Controls.Flush = true;
        line.Time.After((line.Design.Transit * 1.3) + TimeSpan.FromMinutes(2), then);
    }

    private void Stop()
    {
        line.Controls.Run = false;
        line.Time.After(random.Minutes(5, 45), () =>
        {
            line.Controls.Run = true;
            line.Time.After(TimeSpan.FromMinutes(2), Resume);
        });
    }

    private void Resume()
    {
        line.Controls.Flush = false;
        Begin();
    }
}
