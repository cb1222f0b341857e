namespace HydroMonitor.Tests.Support;

/// <summary>The smallest plant file that holds some sources and tags.</summary>
internal static class SourcePlant
{
    public const string Lines = """

        media:
          paste: { model: bingham, density: 1800 kg/m3, yield_stress: 40 Pa, plastic_viscosity: 0.15 Pa.s }
        lines:
          main: { medium: paste }
        """;

    public const string Heading = "version: 1\nsite: Test\nscan: 0.1 s\n";

    /// <summary>A source with no security, and a deadline that a busy machine does not reach.</summary>
    public static string Open(string endpoint, string timeout = "120 s") => $"endpoint: \"{endpoint}\", security: none, timeout: {timeout}";

    /// <summary>A tag at the variable of the same name.</summary>
    public static string Tag(string name, string keys = "", string source = "plc") =>
        $"{name}: {{ source: {source}, node: \"nsu=urn:plant;s={name}\", {keys} }}";

    /// <param name="keys">Those of the one source, <c>plc</c>.</param>
    public static string With(string keys, params string[] tags) => WithSources($"plc: {{ {keys} }}", tags);

    public static string WithSources(string sources, params string[] tags) =>
        $"{Heading}sources: {{ {sources} }}\ntags: {{ {string.Join(", ", tags)} }}{Lines}";
}
