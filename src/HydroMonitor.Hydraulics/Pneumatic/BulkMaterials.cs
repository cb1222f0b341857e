using HydroMonitor.Hydraulics.Settling;

namespace HydroMonitor.Hydraulics.Pneumatic;

/// <summary>The ten materials on which Kril and Chaltsev tested their method (their table 1).</summary>
internal static class BulkMaterials
{
    public static IReadOnlyDictionary<string, Particle> ByName { get; } = new Dictionary<string, Particle>
    {
        ["cement"] = new(0.021e-3, 3060, 0.0408),
        ["ash"] = new(0.023e-3, 2400, 0.0384),
        ["coal-dust"] = new(0.05e-3, 1600, 0.121),
        ["iron-ore-concentrate"] = new(0.08e-3, 4500, 0.493),
        ["sand"] = new(0.37e-3, 2650, 2.23),
        ["bran"] = new(1e-3, 1000, 2.86),
        ["gravel"] = new(1.23e-3, 2700, 5.61),
        ["styropor"] = new(2.385e-3, 1050, 4.99),
        ["polystyrene"] = new(5e-3, 595, 4.98),
        ["soya"] = new(7e-3, 1100, 6.77),
    };
}
