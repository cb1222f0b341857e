using System.Reflection;

namespace HydroMonitor.Tests;

public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("Hydraulics", "")]
    [InlineData("OpcUa", "")]
    [InlineData("Monitoring", "Hydraulics")]
    [InlineData("Files", "Hydraulics Monitoring OpcUa")]
    [InlineData("Storage", "Hydraulics Monitoring")]
    [InlineData("Simulator", "Hydraulics Monitoring OpcUa Files")]
    public void References_point_toward_the_hydraulics(string project, string allowed) => Assert.Empty(
        ReferencesOf(project).Where(name => name.StartsWith("HydroMonitor", StringComparison.OrdinalIgnoreCase))
            .Except(allowed.Split(' ').Select(name => $"HydroMonitor.{name}")));

    [Theory]
    [InlineData("Hydraulics")]
    [InlineData("Monitoring")]
    public void The_engine_knows_no_socket_and_no_database(string project) =>
        Assert.DoesNotContain(ReferencesOf(project), name => name.Split('.') is ["System", "Net" or "Data", ..] or ["Npgsql" or "Microsoft", ..]);

    [Theory]
    [InlineData("HydroMonitor.Hydraulics")]
    [InlineData("HydroMonitor.Monitoring")]
    [InlineData("HydroMonitor.OpcUa")]
    [InlineData("HydroMonitor.Files")]
    [InlineData("HydroMonitor.Storage")]
    [InlineData("HydroMonitor.Simulator")]
    public void No_class_is_promised_to_other_programs(string assembly) => Assert.Empty(Assembly.Load(assembly).GetExportedTypes());

    private static IEnumerable<string> ReferencesOf(string project) =>
        Assembly.Load($"HydroMonitor.{project}").GetReferencedAssemblies().Select(reference => reference.Name!);
}
