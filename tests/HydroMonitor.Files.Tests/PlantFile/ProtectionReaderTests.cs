using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Tests.PlantFile;

public sealed class ProtectionReaderTests
{
    [Fact]
    public void Protection_is_advisory_unless_the_file_arms_it() => Assert.Equal(ProtectionMode.Advisory, Read("heartbeat: Flush").Mode);

    [Theory]
    [InlineData("output: Flush", 1, 0)]
    [InlineData("output: Flush, tripped: off", 0, 1)]
    [InlineData("output: Flush, normal: 1", 0, 1)]
    [InlineData("output: Speed, tripped: 60 %, normal: 100 %", 0.6, 1)]
    public void A_trip_has_its_two_values_in_si(string keys, double tripped, double normal)
    {
        var trip = Assert.Single(Read($"trips: [{{ when: plugging, {keys} }}]").Trips);

        Assert.Equal((tripped, normal), (trip.Tripped, trip.Normal));
    }

    [Theory]
    [InlineData("mode: arm", "must be one of: off, advisory, armed")]
    [InlineData("trips: [{ when: plugging, output: P1 }]", "'P1' is not an output")]
    [InlineData("trips: [{ when: plugging, output: Speed, tripped: 40 %, normal: 100 % }]", "'40 %' must be from 50 % to 110 %")]
    [InlineData("trips: [{ when: plugging, output: Speed, tripped: 60 % }]", "needs 'normal'")]
    [InlineData("trips: [{ when: plugging, output: Flush, tripped: 2 }]", "'2' must be true or false")]
    [InlineData("trips: [{ when: plugging, output: Flush, tripped: on, normal: on }]", "must differ from 'tripped'")]
    [InlineData("trips: [{ when: pluging, output: Flush }]", "Did you mean 'plugging'?")]
    [InlineData("trips: [{ when: [], output: Flush }]", "needs at least one kind of alarm")]
    [InlineData("trips: [{ when: source-lost, output: Flush }]", "cannot trip an output")]
    [InlineData("trips: [{ when: [plugging, leak], output: Flush }]", "'leak' is never raised on this line")]
    [InlineData("trips: [{ when: limit, output: Flush }]", "'limit' is never raised on this line")]
    [InlineData("trips: [{ when: cavitation, output: Flush }]", "'cavitation' is never raised on this line")]
    [InlineData("trips: [{ when: thickening, location: P1..P2, output: Flush }]", "applies only to plugging and leak")]
    [InlineData("publish: [{ signal: safe_stop_s, output: Speed }]", "'safe_stop_s' must be one of: state, flow_m3_s")]
    [InlineData("trips: [{ when: plugging, location: P2..P1, output: Flush }]", "'P2..P1' must be one of: P1..P2")]
    [InlineData("trips: [{ when: plugging, location: P1, output: Flush }]", "'P1' must be one of: P1..P2")]
    [InlineData("trips: [{ when: plugging, output: Flush }], heartbeat: Alias", "is written by lines.a.protection.trips[1].output already")]
    [InlineData("heartbeat: Speed", "must be a switch, or a counter")]
    [InlineData("publish: [{ signal: flow_m3_s, output: Speed }]", "cannot carry flow_m3_s, which needs a unit of flow")]
    [InlineData("publish: [{ signal: state, output: Flush }]", "A published signal needs one")]
    [InlineData("publish: [{ signal: flow_m3s, output: Speed }]", "Did you mean 'flow_m3_s'?")]
    public void A_mistake_is_the_only_one_named(string protection, string message)
    {
        var error = Assert.Throws<PlantFileException>(() => Read(protection));

        var mistake = Assert.Single(error.Message.Split('\n'), line => line.StartsWith("plant.yaml:1", StringComparison.Ordinal));
        Assert.Contains(message, mistake, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ output: true }", "needs 'source' and 'node'")]
    [InlineData("{ source: plc, node: s=X, output: true, unit: bar }", "needs the 'range'")]
    public void An_output_needs_an_address_and_bounds(string tag, string message) =>
        Assert.Contains(message, Assert.Throws<PlantFileException>(() => Read("mode: off", tag)).Message, StringComparison.Ordinal);

    private static ProtectionDefinition Read(string protection, string extraTag = "{}") => PlantReader.Parse($$"""
        sources: { plc: { endpoint: "opc.tcp://127.0.0.1:4840", security: none } }
        media: { slurry: { model: learned } }
        tags:
          FT: { unit: m3/h }
          FT2: { unit: m3/h }
          P1: { unit: bar }
          P2: { unit: bar }
          Flush: { source: plc, node: s=Flush, output: true }
          Alias: { source: plc, node: s=Flush, output: true }
          Speed: { source: plc, node: s=Speed, output: true, unit: "%", range: { min: 50 %, max: 110 % } }
          Extra: {{extraTag}}
        lines:
          a:
            medium: slurry
            flow: FT
            outlet_flow: FT2
            route: [tap: P1, tap: P2]
            alarms: { leak: { enabled: false } }
            protection: { {{protection}} }
        """).Lines[0].Protection!;
}
