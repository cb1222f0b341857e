using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Api.Lines;

/// <summary>A unit to show an SI value in: the number shown is (value − offset) / factor.</summary>
internal sealed record UnitView(string Symbol, double Factor, double Offset)
{
    public static UnitView Of(Unit unit) => new(unit.Symbol, unit.Factor, unit.Offset);
}

/// <summary>The units of a line's computed values: the site's choice, or else those of the line's own instruments.</summary>
internal sealed record LineUnits(UnitView Pressure, UnitView Flow, UnitView Length, UnitView Velocity)
{
    private static readonly Unit Bar = Units.Find("bar")!;
    private static readonly Unit CubicMetresPerHour = Units.Find("m3/h")!;
    private static readonly Unit Metre = Units.Find("m")!;
    private static readonly Unit MetresPerSecond = Units.Find("m/s")!;

    public static LineUnits Of(LineDefinition line, DisplayUnits display)
    {
        var gauge = line.Route.Taps is [var first, ..] ? first.Tag : line.Pump.SuctionPressure;
        return new(
            UnitView.Of(display.For(gauge?.Unit ?? Bar)),
            UnitView.Of(display.For(line.Flow?.Unit ?? CubicMetresPerHour)),
            UnitView.Of(display.For(Metre)),
            UnitView.Of(display.For(MetresPerSecond)));
    }
}
