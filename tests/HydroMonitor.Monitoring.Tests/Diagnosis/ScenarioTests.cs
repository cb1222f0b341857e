using HydroMonitor.Monitoring.Tests.Support;
using HydroMonitor.Simulator.Scenarios;

namespace HydroMonitor.Monitoring.Tests.Diagnosis;

public sealed class ScenarioTests
{
    [Theory]
    [InlineData("plug", "plugging at PT102..PT103", 25)]
    [InlineData("long-stop", "restart-risk", 150)]
    [InlineData("thick-batch", "thickening", 10)]
    [InlineData("leak", "leak", 5)]
    [InlineData("drifting-tap", "instrument-fault at PT102", 10)]
    [InlineData("frozen-tap", "instrument-fault at PT103", 5)]
    [InlineData("worn-pump", "flow-loss", 8)]
    [InlineData("closing-valve", "plugging at PT403..outlet", 3)]
    [InlineData("inlet-blocked", "suction-inlet-blocked", 6)]
    [InlineData("makeup-blocked", "suction-makeup-pipe-blocked", 6)]
    [InlineData("chamber-blocked", "suction-chamber-blocked", 6)]
    [InlineData("low-sump", "cavitation", 10)]
    [InlineData("slow-slurry", "deposition", 7)]
    [InlineData("loaded-stop", "restart-risk", 3)]
    [InlineData("slow-air", "deposition", 6)]
    [InlineData("sour-fuel", "medium-out-of-spec", 10)]
    [InlineData("hot-fuel", "limit at TT401", 10)]
    [InlineData("cold-stop", "restart-risk", 300)]
    public void Each_fault_calls_the_operator_once_in_good_time(string name, string alarm, double minutes)
    {
        var scenario = Scenario.Named(name);
        foreach (var seed in new[] { 1, 2, 3 })
        {
            var watched = WatchedLine.Commissioned(scenario.Line!, seed);

            scenario.Happen(watched.Plant);
            watched.Run(minutes);
            Assert.Equal([alarm], watched.Called);

            watched.Run(20);
            Assert.Equal([alarm], watched.Called);
        }
    }

    [Theory]
    [InlineData("paste-1")]
    [InlineData("coal-1")]
    [InlineData("air-1")]
    [InlineData("fuel-1")]
    public void A_healthy_scan_allocates_nothing(string line)
    {
        var (watched, allocated) = (WatchedLine.Commissioned(line, seed: 4), 0L);
        foreach (var scan in watched.Plant.Run(TimeSpan.FromMinutes(10)))
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            watched.Engine.Evaluate(scan);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
    }

    [Theory]
    [InlineData("paste-1")]
    [InlineData("coal-1")]
    [InlineData("air-1")]
    [InlineData("fuel-1")]
    public void Thirty_healthy_days_with_stops_and_new_set_points_give_at_most_one_alarm(string line)
    {
        var (alarms, stops) = (new List<string>(), 0);
        foreach (var seed in new[] { 11, 12, 13 })
        {
            var watched = WatchedLine.Commissioned(line, seed);
            var stop = watched.Line.Memory.Stop;
            watched.Plant.Operate(watched.Plant.Lines[0]);
            watched.Run(10 * 1440, () =>
            {
                (stops, stop) = (stops + (stop is null && watched.Line.Memory.Stop is not null ? 1 : 0), watched.Line.Memory.Stop);
                return false;
            });
            alarms.AddRange(watched.Called);
        }

        Assert.True(alarms.Count <= 1, string.Join(", ", alarms));
        Assert.InRange(stops, 30, 200);
    }
}
