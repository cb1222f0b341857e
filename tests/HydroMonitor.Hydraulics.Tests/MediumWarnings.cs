using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Tests;

internal static class MediumWarnings
{
    public static List<string> Warnings(this IMedium medium, RouteElement element, FlowConditions conditions)
    {
        List<string> warnings = [];
        medium.Review(element, conditions, warnings);
        return warnings;
    }
}
