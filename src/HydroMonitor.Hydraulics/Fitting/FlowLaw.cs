using HydroMonitor.Hydraulics.FlowCurves;

namespace HydroMonitor.Hydraulics.Fitting;

/// <summary>A family of flow curves that can be fitted. Each has a coefficient, and may have a yield stress and a flow index.</summary>
/// <param name="Name">As the plant file spells the model.</param>
/// <param name="CoefficientName">Its viscosity or consistency, as the plant file spells it.</param>
internal sealed record FlowLaw(string Name, string CoefficientName, bool HasYieldStress, bool HasFlowIndex)
{
    public const double LeastFlowIndex = 0.05;
    public const double GreatestFlowIndex = 2;

    public static FlowLaw Bingham { get; } = new("bingham", "plastic_viscosity", HasYieldStress: true, HasFlowIndex: false);

    public static FlowLaw PowerLaw { get; } = new("power-law", "consistency", HasYieldStress: false, HasFlowIndex: true);

    public static FlowLaw Casson { get; } = new("casson", "casson_viscosity", HasYieldStress: true, HasFlowIndex: false);

    public static FlowLaw HerschelBulkley { get; } = new("herschel-bulkley", "consistency", HasYieldStress: true, HasFlowIndex: true);

    public static IReadOnlyList<FlowLaw> All { get; } = [Bingham, PowerLaw, Casson, HerschelBulkley];

    public int ParameterCount => HasYieldStress && HasFlowIndex ? 3 : 2;

    public IFlowCurve Curve(double yieldStress, double coefficient, double flowIndex) =>
        this == Casson ? new Casson(yieldStress, coefficient) : new HerschelBulkley(yieldStress, coefficient, flowIndex);
}
