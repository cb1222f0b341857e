using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>A hydraulic model of what a line carries. Implementations are immutable, and allocate nothing in these calls.</summary>
internal interface IMedium
{
    /// <summary>The design density of the mixture, in kg/m³.</summary>
    double Density { get; }

    ElementLoss Loss(RouteElement element, in FlowConditions conditions);

    /// <summary>The deposit or saltation velocity at the pipe's inlet, in m/s; null for a medium that does not settle.</summary>
    double? CriticalVelocity(Pipe pipe, in FlowConditions conditions);

    /// <summary>The yield stress of freshly sheared medium, in Pa; zero for a medium that has none.</summary>
    double YieldStress(in FlowConditions conditions);

    /// <summary>Adds a sentence for each input that lies outside the model's range. This call allocates.</summary>
    void Review(RouteElement element, in FlowConditions conditions, ICollection<string> warnings);

    /// <summary>The limits within which the medium is fit to be pumped; null where it has none.</summary>
    IOperatingWindow? Window => null;
}
