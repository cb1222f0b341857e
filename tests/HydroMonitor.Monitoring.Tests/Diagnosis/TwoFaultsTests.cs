using HydroMonitor.Monitoring.Tests.Support;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Diagnosis;

public sealed class TwoFaultsTests
{
    [Fact]
    public void A_plug_and_a_leak_are_both_named()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 21);

        watched.Plant.Paste.Stretches[0].Plug(borePerHour: 0.3);
        watched.Plant.Paste.Stretches[2].Leak.MoveTo(0.08, FromMinutes(2));
        watched.Run(35);

        Assert.Equal(["leak", "plugging at PT101..PT102"], watched.Called);
    }

    [Fact]
    public void A_plug_is_found_under_a_thick_batch()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 22);

        watched.Plant.Paste.Density.MoveTo(1820, FromMinutes(2));
        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.25);
        watched.Run(60);

        Assert.Equal(["thickening", "plugging at PT102..PT103"], watched.Called.Take(2));
    }

    [Fact]
    public void Two_plugs_are_not_taken_for_one_thick_batch()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 23);

        watched.Plant.Paste.Stretches[0].Plug(borePerHour: 0.2);
        watched.Plant.Paste.Stretches[2].Plug(borePerHour: 0.2);
        watched.Run(50);

        Assert.Equal(["plugging at PT101..PT102", "plugging at PT103..PT104"], watched.Called.Order());
    }

    [Fact]
    public void A_plug_beside_a_drifted_tap_is_found_in_the_joined_segments()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 24);
        watched.Plant["PT102"].Drift.MoveTo(2, FromMinutes(5));
        watched.Run(15);

        watched.Plant.Paste.Stretches[1].Plug(borePerHour: 0.35);
        watched.Run(40);

        Assert.Equal(["instrument-fault at PT102", "plugging at PT101..PT103"], watched.Called);
    }

    [Fact]
    public void A_plug_beside_a_dead_tap_is_found_in_the_joined_segments()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 25);

        watched.Plant["PT103"].IsFailed = true;
        watched.Plant.Paste.Stretches[2].Plug(borePerHour: 0.35);
        watched.Run(45);

        Assert.Equal(["instrument-fault at PT103", "plugging at PT102..PT104"], watched.Called);
    }

    [Fact]
    public void A_blocked_inlet_and_a_blocked_chamber_are_both_named()
    {
        var watched = WatchedLine.Commissioned("coal-1", seed: 26);

        watched.Plant.Coal.Suction.InletBlockage.MoveTo(1.6, FromMinutes(5));
        watched.Plant.Coal.Suction.ChamberBlockage.MoveTo(3, FromMinutes(5));
        watched.Run(20);

        Assert.Equal(["suction-chamber-blocked", "suction-inlet-blocked"], watched.Called.Order());
    }

    [Fact]
    public void A_large_leak_is_placed_by_the_pressures_behind_it()
    {
        var watched = WatchedLine.Commissioned("paste-1", seed: 27);

        watched.Plant.Paste.Stretches[1].Leak.MoveTo(0.4);
        watched.Run(10);

        Assert.Equal(["leak at PT102..PT103"], watched.Called);
    }
}
