using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;
using HydroMonitor.Simulator.Scenarios;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Diagnosis;

/// <summary>Lines whose instruments or settings differ from the demo's.</summary>
public sealed class InstrumentSetTests
{
    [Theory]
    [InlineData("inlet-blocked", "suction-inlet-blocked")]
    [InlineData("makeup-blocked", "suction-makeup-pipe-blocked")]
    [InlineData("chamber-blocked", "suction-chamber-blocked")]
    public void Gauge_taps_and_a_riser_serve_in_place_of_differentials_and_a_density_meter(string fault, string alarm)
    {
        string[] names = ["sump", "mouth", "chamber", "inlet", "riser", "level"];
        var watched = new WatchedLine("coal-1", seed: 101);
        var (plant, line) = (watched.Engine.Plant, watched.Line.Definition);
        var unit = line.Suction!.InletDrop!.Unit;
        var tags = names.Select((name, i) => new TagDefinition { Index = plant.Tags.Count + i, Name = name, Unit = unit }).ToArray();
        var suction = new SuctionDefinition
        {
            SumpPressure = tags[0],
            MouthPressure = tags[1],
            ChamberPressure = tags[2],
            InletPressure = tags[3],
            RiserDrop = tags[4],
            LevelDrop = tags[5],
            RunLength = 2,
        };
        line = line with { Density = null, Suction = suction, Tags = [.. line.Tags, .. tags] };
        watched.Replace(plant with { Tags = [.. plant.Tags, .. tags], Lines = [line] });
        watched.Tamper = scan =>
        {
            double Read(string tag) => watched.Plant[tag].Value;
            var (sump, level) = (35 + (5 * Math.Sin(scan.Elapsed.TotalMinutes / 7)), Read("FT201") / 500);
            var (mouth, column) = (sump - Read("PDT212"), Read("DT201") * 9.80665 * 2 / 1000);
            double[] values = [sump, mouth, sump - Read("PDT213"), mouth - Read("PDT224"), level + column, level];
            values.Select(Reading.Good).ToArray().CopyTo(scan.Readings, plant.Tags.Count);
        };
        watched.Run(120);
        Assert.Empty(watched.Called);
        Assert.Equal(1060, watched.Line.Memory.Baseline!.Density!.Mean, 15.0);

        Scenario.Named(fault).Happen(watched.Plant);
        watched.Run(10);

        Assert.Equal([alarm], watched.Called);
    }

    [Fact]
    public void A_moved_gate_is_no_blockage_and_hides_none()
    {
        var watched = WatchedLine.Commissioned("coal-1", seed: 102);
        watched.Plant.Coal.Suction.OpenGateRequest.Value = 1;
        watched.Run(30);
        Assert.Empty(watched.Called);

        Scenario.Named("chamber-blocked").Happen(watched.Plant);
        watched.Run(10);

        Assert.Equal(["suction-chamber-blocked"], watched.Called);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void At_a_new_speed_a_stop_neither_hides_a_worn_pump_nor_its_repair(bool isRepaired)
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 103);
        var controls = watched.Plant.Paste.Controls;
        controls.SetPoint.MoveTo(0.85, FromMinutes(1));
        watched.Run(10);
        Scenario.Named("worn-pump").Happen(watched.Plant);
        watched.Run(15);
        Assert.Equal(["flow-loss"], watched.Called);

        controls.Run = false;
        watched.Run(isRepaired ? 0.5 : 10);
        watched.Plant.Paste.PumpWear.MoveTo(isRepaired ? 0 : 0.3);
        controls.Run = true;
        watched.Run(20);

        Assert.Equal(isRepaired ? [] : ["flow-loss"], watched.Standing);
    }

    [Fact]
    public void A_line_that_is_read_once_an_hour_learns_and_finds_a_leak()
    {
        var watched = new WatchedLine("paste-1", seed: 105);
        watched.Replace(watched.Engine.Plant with { Scan = FromHours(1) });
        watched.Run(24 * 60);
        Assert.Empty(watched.Called);

        Scenario.Named("leak").Happen(watched.Plant);
        watched.Run(24 * 60);

        Assert.Equal(["leak"], watched.Called);
    }

    [Fact]
    public void An_outlet_meter_alone_serves_to_find_a_plug()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 104, line => line with { Flow = null });

        Scenario.Named("plug").Happen(watched.Plant);
        watched.Run(25);

        Assert.Equal(["plugging at PT102..PT103"], watched.Called);
    }
}
