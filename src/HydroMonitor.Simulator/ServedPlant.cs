using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.Simulator.Control;
using HydroMonitor.Simulator.Scenarios;
using HydroMonitor.Simulator.Server;

namespace HydroMonitor.Simulator;

/// <summary>A simulation that keeps pace with a clock, and offers its instruments and registers over OPC UA on loopback.</summary>
internal sealed class ServedPlant : IAsyncDisposable
{
    private readonly PlantServer _server = new();
    private readonly Simulation _plant;
    private readonly (Instrument Instrument, PlantVariable Variable)[] _readings;
    private readonly (Register Register, PlantVariable Variable)[] _registers;
    private readonly PeriodicTimer _timer;
    private readonly Task _running;

    public ServedPlant(Simulation plant, TimeProvider clock)
    {
        _plant = plant;
        _readings = [.. plant.Instruments.Select(instrument => (instrument, _server.Add(instrument.Tag)))];
        _registers =
        [
            .. plant.Registers.Values.Select(register =>
                (register, _server.Add(register.Tag, register.IsSwitch ? BuiltInType.Boolean : BuiltInType.Double, isWritable: true))),
        ];
        Array.ForEach(_registers, pair => pair.Variable.Value = pair.Register.Value);
        Step(TimeSpan.FromSeconds(1));

        // Twice in each scan, so that no two scans read the same step.
        _timer = new(plant.Plant.Scan / 2, clock);
        _running = KeepPaceAsync(clock);
    }

    public string Endpoint => _server.Endpoint;

    public void Begin(Scenario scenario)
    {
        lock (_server.Gate)
        {
            scenario.Begin(_plant);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        await _server.DisposeAsync();
        await _running;
    }

    private async Task KeepPaceAsync(TimeProvider clock)
    {
        for (var last = clock.GetTimestamp(); await _timer.WaitForNextTickAsync();)
        {
            var now = clock.GetTimestamp();
            Step(clock.GetElapsedTime(last, now));
            last = now;
        }
    }

    private void Step(TimeSpan length)
    {
        lock (_server.Gate)
        {
            Array.ForEach(_registers, pair => pair.Register.Value = pair.Variable.Value);
            _plant.Step(length);
            var link = _plant.IsReachable ? StatusCode.Good : StatusCode.BadNoCommunication;
            Array.ForEach(_registers, pair => pair.Variable.Status = link);
            foreach (var (instrument, variable) in _readings)
            {
                variable.Value = instrument.Value;
                variable.Status = link.IsGood() && double.IsNaN(instrument.Value) ? StatusCode.BadSensorFailure : link;
            }
        }
    }
}
