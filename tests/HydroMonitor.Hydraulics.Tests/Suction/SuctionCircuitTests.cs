using HydroMonitor.Hydraulics.Suction;

namespace HydroMonitor.Hydraulics.Tests.Suction;

public class SuctionCircuitTests
{
    [Fact]
    public void A_drop_and_a_resistance_give_the_flow()
    {
        Check.Close(0.1, SuctionCircuit.Flow(20_000, 2e6));
        Assert.Equal(0, SuctionCircuit.Flow(-5, 2e6));
    }

    [Fact]
    public void The_riser_weighs_the_mixture() => Check.Close(1200, SuctionCircuit.Density(700 + (1200 * 9.80665 * 2), 700, 2));

    [Fact]
    public void The_vacuum_is_the_sum_of_Morgunovs_four_heads()
    {
        var inertia = SuctionCircuit.InertialDrop(1200, length: 10, diameter: 0.2, flowChange: 0.01);
        var metres = (3 * 1.2) + (2 * 0.2) + (1.5 * 1.2) + (1.2 * 10 / (9.80665 * Math.PI * 0.01) * 0.01);
        Check.Close(metres * 9806.65, SuctionCircuit.Vacuum(1200, lift: 3, submergence: 2, lossHead: 1.5, inertia));
    }

    [Fact]
    public void The_design_inlet_resistance_would_take_an_atmosphere_at_three_metres_a_second() =>
        Check.Close(101_325, DesignDrops.Of(0.3, 3 * Physics.CircleArea(0.3), 1000, layerDepth: 1).Inlet, 0.04);

    [Fact]
    public void The_layer_and_the_chamber_share_one_drop()
    {
        var drops = DesignDrops.Of(diameter: 1, flow: 1, density: 1000, layerDepth: 2);
        Check.Close(9806.65 * 0.32 * drops.MakeupFlow * drops.MakeupFlow, drops.Layer);
        Check.Close(9806.65 * 0.76 * 2 * (1 - drops.MakeupFlow) * (1 - drops.MakeupFlow), drops.Layer);
    }
}
