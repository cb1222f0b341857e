using System.Text;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.Simulator.Server;

namespace HydroMonitor.Benchmarks.Load;

/// <summary>Many healthy paste lines of eight tags each, served over OPC UA from this process. Their noise changes every second.</summary>
internal sealed class LoadPlant : IAsyncDisposable
{
    private static readonly Instrument[] Instruments =
    [
        new("FT101", "m3/h", 60, 0.5), new("FT102", "m3/h", 60, 0.5), new("DT101", "kg/m3", 1800, 2), new("XS101", null, 1, 0),
        new("PT101", "bar", 28.5, 0.15), new("PT102", "bar", 21.3, 0.1), new("PT103", "bar", 7.95, 0.05), new("PT104", "bar", 0.82, 0.05),
    ];

    private readonly PlantServer _server = new();
    private readonly Random _noise = new(1);
    private readonly string[] _lines;
    private readonly PlantVariable[] _variables;
    private readonly double[] _offsets;
    private readonly ITimer _timer;

    public LoadPlant(int lines)
    {
        _lines = [.. Enumerable.Range(1, lines).Select(number => $"line-{number:D4}")];
        _variables = [.. _lines.SelectMany(_ => Instruments, (line, instrument) => _server.Add($"{line}.{instrument.Name}", BuiltInType.Float))];
        _offsets = new double[_variables.Length];
        Step();
        _timer = TimeProvider.System.CreateTimer(_ => Step(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));
    }

    public string Endpoint => _server.Endpoint;

    /// <summary>Each is also the name of its node.</summary>
    public IReadOnlyList<string> Tags => [.. _variables.Select(variable => variable.Name)];

    /// <param name="hasLimits">Gives each line a limit alarm with no delay, for <see cref="BreachLimit"/>.</param>
    public string PlantFile(TimeSpan learn, bool hasLimits = false)
    {
        var text = new StringBuilder($$"""
            version: 1
            site: Benchmark
            scan: 1 s
            learn: {{learn.TotalSeconds}} s
            sources: { plc: { endpoint: "{{Endpoint}}", security: none } }
            media:
              paste: { model: bingham, density: 1800 kg/m3, yield_stress: 40 Pa, plastic_viscosity: 0.15 Pa.s, gel: { ultimate_factor: 3.5, time_constant: 4 h } }
            tags:

            """);
        text.AppendJoin('\n', _lines.SelectMany(_ => Instruments, TagOf));
        return text.Append("\nlines:\n").AppendJoin('\n', _lines.Select(line => LineOf(line) + (hasLimits ? LimitOf(line) : ""))).ToString();
    }

    /// <summary>The line's running switch reads 2 from now on, which changes nothing else.</summary>
    /// <returns>The line's name.</returns>
    public string BreachLimit(int line)
    {
        lock (_server.Gate)
        {
            _offsets[(line * Instruments.Length) + Array.FindIndex(Instruments, instrument => instrument.Unit is null)] = 1;
            return _lines[line];
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _timer.DisposeAsync();
        await _server.DisposeAsync();
    }

    private static string TagOf(string line, Instrument instrument) =>
        $"  {line}.{instrument.Name}: {{ source: plc, node: \"nsu=urn:plant;s={line}.{instrument.Name}\""
        + (instrument.Unit is null ? " }" : $", unit: {instrument.Unit} }}");

    private static string LineOf(string line) =>
        $$"""
          {{line}}:
            medium: paste
            flow: {{line}}.FT101
            outlet_flow: {{line}}.FT102
            density: {{line}}.DT101
            pump: { running: {{line}}.XS101, max_pressure: 45 bar }
            route:
              - tap: {{line}}.PT101
              - pipe: { length: 400 m, diameter: 150 mm, rise: 5 m }
              - tap: {{line}}.PT102
              - pipe: { length: 600 m, diameter: 150 mm, rise: 20 m }
              - tap: {{line}}.PT103
              - pipe: { length: 500 m, diameter: 150 mm, rise: -5 m }
              - tap: {{line}}.PT104
              - pipe: { length: 50 m, diameter: 150 mm }
        """;

    private static string LimitOf(string line) => $"\n    alarms: {{ limit: [{{ tag: {line}.XS101, high: 1.5, on_delay: 0 s, priority: critical }}] }}";

    private void Step()
    {
        lock (_server.Gate)
        {
            for (var i = 0; i < _variables.Length; i++)
            {
                var instrument = Instruments[i % Instruments.Length];
                _variables[i].Value = instrument.Mean + _offsets[i] + (2 * instrument.Noise * (_noise.NextDouble() - _noise.NextDouble()));
            }
        }
    }

    private sealed record Instrument(string Name, string? Unit, double Mean, double Noise);
}
