using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Protection;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Simulator;
using HydroMonitor.Simulator.Scenarios;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Protection;

/// <summary>The engine and the protector on the simulated paste line, whose PLC obeys what is written to it.</summary>
public sealed class ClosedLoopTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Unarmed_the_line_plugs(int seed)
    {
        var loop = new Loop(seed, isArmed: false);

        loop.Run(FromHours(2.5));

        Assert.True(loop.HighestPressure > 45e5);
        Assert.InRange(loop.Plant["FT101"].Truth, 0, 6);
        Assert.False(loop.Flush.Trip!.IsLatched);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Armed_the_flush_saves_it_and_after_a_reset_it_pumps_paste_again(int seed)
    {
        var loop = new Loop(seed, isArmed: true);

        loop.Run(FromHours(1.25));
        Assert.Equal(0, loop.Plant.Paste.Stretches[1].BoreLost, 6);
        loop.Protector.Reset(loop.Flush.Trip!.Id, new("olena", "The water runs clear.", FromHours(1)), loop.Engine.Alarms, default);
        loop.Run(FromHours(1.25));

        Assert.True(loop.HighestPressure < 35e5);
        Assert.InRange(loop.Plant["FT101"].Truth, 57, 63);
        Assert.InRange(loop.Plant["DT101"].Truth, 1780, 1820);
        Assert.Null(loop.Flush.Trip);
        Assert.Empty(loop.Engine.Alarms.Present);
    }

    private sealed class Loop
    {
        public Loop(int seed, bool isArmed)
        {
            Plant = new(seed, "paste-1");
            var file = PlantReader.Parse(DemoPlant.TextFor("opc.tcp://127.0.0.1:4840", isArmed));
            Engine = new(file with { Lines = [file.Lines[0]] }, new AlarmManager());
            Follow(Plant.Commission(Engine.Plant));
            Scenario.Named("plug").Begin(Plant);
        }

        public Simulation Plant { get; }

        public Engine Engine { get; }

        public Protector Protector { get; } = new([], 0);

        public double HighestPressure { get; private set; }

        public OutputStatus Flush => Protector.Status()[0].Outputs.Single(output => output.Tag.Name == "XY101");

        public void Run(TimeSpan duration) => Follow(Plant.Run(duration, Engine.Plant));

        private void Follow(IEnumerable<Scan> scans)
        {
            foreach (var scan in scans)
            {
                Engine.Evaluate(scan);
                foreach (var write in Protector.Evaluate(Engine, scan))
                {
                    Protector.Complete(write, Plant.Registers[write.Output.Tag.Name].Value = write.Value, null, scan.Time);
                }

                HighestPressure = Math.Max(HighestPressure, Plant.Paste.Pressure);
            }
        }
    }
}
