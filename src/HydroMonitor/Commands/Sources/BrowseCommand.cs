using System.CommandLine;
using System.Globalization;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.Storage.Local;
using HydroMonitor.Worker.Sources;
using Spectre.Console;

namespace HydroMonitor.Commands.Sources;

/// <summary><c>hydromonitor browse</c>: lists a server's nodes, and the plant file's lines for them.</summary>
internal sealed class BrowseCommand
{
    private const int MaxDepth = 100;
    private const int MaxNodes = 100_000;

    private readonly Argument<string> _endpoint = new("ENDPOINT") { Description = "Such as opc.tcp://192.168.0.1:4840." };
    private readonly Option<string> _node = new("--node") { Description = "Start here, not at the Objects folder.", HelpName = "NODE" };
    private readonly Option<int> _depth = new("--depth") { Description = "How many levels to go down.", HelpName = "N", DefaultValueFactory = _ => 10 };
    private readonly Option<int> _limit = new("--limit") { Description = "Stop after this many nodes.", HelpName = "N", DefaultValueFactory = _ => 1000 };
    private readonly Option<string> _source =
        new("--source") { Description = "The source's name in the printed lines.", HelpName = "NAME", DefaultValueFactory = _ => "plc" };
    private readonly ServerOptions _server = new();
    private readonly Option<string> _data = Common.Data();
    private readonly Option<bool> _json = Common.JsonOption();

    public static Command Create()
    {
        var browse = new BrowseCommand();
        var command = new Command("browse", "List an OPC UA server's nodes, and print 'tags:' lines for them.") { browse._endpoint };
        Option[] options = [browse._node, browse._depth, browse._limit, browse._source, .. browse._server.All, browse._data, browse._json];
        Array.ForEach(options, command.Options.Add);
        command.SetAction(browse.RunAsync);
        return command;
    }

    private static int Within(ParseResult parsed, Option<int> option, int max) => parsed.GetValue(option) is var value && value >= 1 && value <= max
        ? value
        : throw new BadInputException($"{option.Name}: {value} must be from 1 to {max}.");

    private static NodeAddress ParseNode(string text)
    {
        try
        {
            return NodeAddress.Parse(text);
        }
        catch (FormatException rule)
        {
            throw new BadInputException($"--node: '{PeerText.Printable(text)}' is not a node id: {rule.Message}.", rule);
        }
    }

    private static object? ValueOf(Variant value) => value.Type switch
    {
        BuiltInType.Boolean => value.Number != 0,
        _ when value.Type.IsNumeric() => value.Number.OrNull(),
        _ => value.Content switch
        {
            DateTimeOffset time => time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
            byte[] bytes => $"{bytes.Length} bytes",
            QualifiedName name => name.Name,
            DataValue or Variant => null,
            var other => other?.ToString(),
        },
    };

    private static Row Describe(SurveyedNode node, NodeAddress address) => node.Variable is not { } variable
        ? new Row(node.Path, address.ToString(), "Object")
        : new Row(node.Path, address.ToString(), $"{(variable.Type == BuiltInType.Null ? "Unknown" : variable.Type)}{(variable.IsArray ? "[]" : "")}")
        {
            Value = variable.Value.Status.IsBad() ? null : ValueOf(variable.Value.Value),
            Unit = variable.Unit,
            Quality = variable.Value.Status.ToQuality(),
            Problem = variable.Value.Status.IsGood() ? null : variable.Value.Status.Describe(),
            Writable = variable.IsWritable,
        };

    private static Table Draw(IEnumerable<Row> rows)
    {
        var table = new Table().Border(TableBorder.None).AddColumns("Name", "Type", "Value", "Access", "Node");
        foreach (var row in rows)
        {
            var more = row.Value is not null && row.Type.EndsWith(']') ? ", ..." : "";
            var value = $"{Convert.ToString(row.Value, CultureInfo.InvariantCulture)}{more} {row.Unit} {row.Problem}".Trim();
            var name = string.Concat(Enumerable.Repeat(". ", row.Path.Count - 1)) + row.Path[^1];
            string[] cells = [name, row.Type, value, row.Writable is not { } writable ? "" : writable ? "write" : "read", row.Node];
            table.AddRow(cells.Select(cell => new Text(PeerText.Printable(cell))));
        }

        return table;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = _server.Read(parsed, parsed.GetRequiredValue(_source), parsed.GetRequiredValue(_endpoint));
        var (depth, limit) = (Within(parsed, _depth, MaxDepth), Within(parsed, _limit, MaxNodes));
        var start = parsed.GetValue(_node) is { } text ? ParseNode(text) : new NodeAddress(StandardIds.ObjectsFolder);
        var options = source.ToClientOptions(() => DataFolder.Open(parsed.GetRequiredValue(_data)).Certificates(TimeProvider.System), TimeProvider.System);
        try
        {
            await using var session = await Session.OpenAsync(options, cancellation);
            var survey = new NodeSurvey(session, depth, limit);
            var nodes = await survey.RunAsync(session.Resolve(start) ?? throw new OperationFailedException(session.LacksNamespace(start)), cancellation);
            Print(parsed, source, [.. nodes.Select(node => (node, session.AddressOf(node.Id)))]);
            if (survey.IsCut)
            {
                await parsed.Error().WriteLineAsync($"Stopped after {limit} nodes. Raise --limit, or start lower with --node.");
            }
        }
        catch (UaException failure)
        {
            var hint = failure.Status == StatusCode.BadSecurityPolicyRejected ? " Choose with --security and --policy." : "";
            throw new OperationFailedException(failure.Message + hint, failure);
        }
    }

    private void Print(ParseResult parsed, SourceDefinition source, List<(SurveyedNode Node, NodeAddress Address)> nodes)
    {
        var rows = nodes.Select(found => Describe(found.Node, found.Address)).ToList();
        var lines = PlantFileLines.For(source, nodes);
        if (parsed.GetValue(_json))
        {
            parsed.Output().WriteJson(new Result(rows, lines));
            return;
        }

        parsed.Terminal().Write(Draw(rows));
        parsed.Output().WriteLine();
        parsed.Output().Write(lines);
    }

    private sealed record Result(IReadOnlyList<Row> Nodes, string Yaml);

    private sealed record Row(IReadOnlyList<string> Path, string Node, string Type)
    {
        public object? Value { get; init; }

        public string? Unit { get; init; }

        public Quality? Quality { get; init; }

        public string? Problem { get; init; }

        public bool? Writable { get; init; }
    }
}
