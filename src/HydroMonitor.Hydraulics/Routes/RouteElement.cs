namespace HydroMonitor.Hydraulics.Routes;

/// <summary>A piece of a line that the medium passes through. Lengths are in metres.</summary>
internal abstract record RouteElement(double Diameter)
{
    public double Area => Physics.CircleArea(Diameter);
}

/// <param name="Rise">The outlet's height above the inlet; negative where the pipe falls.</param>
internal sealed record Pipe(double Length, double Diameter, double Rise = 0, double Roughness = 0) : RouteElement(Diameter);

/// <param name="Angle">In radians.</param>
/// <param name="Radius">Of the centre line, where known.</param>
/// <param name="LossCoefficient">Velocity heads lost in turbulent flow, where known.</param>
internal sealed record Bend(double Diameter, double Angle, double? Radius = null, double? LossCoefficient = null) : RouteElement(Diameter);

/// <summary>An open gate valve.</summary>
/// <param name="LossCoefficient">Velocity heads lost in turbulent flow, where known.</param>
internal sealed record Valve(double Diameter, double? LossCoefficient = null) : RouteElement(Diameter);
