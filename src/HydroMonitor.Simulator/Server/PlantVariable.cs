using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Simulator.Server;

/// <summary>One value that the server offers, as <c>nsu=urn:plant;s=NAME</c>.</summary>
internal sealed class PlantVariable(string name, BuiltInType type, bool isWritable)
{
    public string Name => name;

    public BuiltInType Type => type;

    public bool IsWritable => isWritable;

    /// <summary>Set by the plant, or by a client if it is writable. A Boolean is 0 or 1.</summary>
    public double Value { get; set; }

    public StatusCode Status { get; set; }
}
