using System.CommandLine;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.Storage.Local;
using HydroMonitor.Worker.Sources;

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
        var rows = nodes.Select(found => ListedNode.Of(found.Node, found.Address)).ToList();
        var lines = PlantFileLines.For(source, nodes);
        if (parsed.GetValue(_json))
        {
            parsed.Output().WriteJson(new Result(rows, lines));
            return;
        }

        parsed.Terminal().Write(ListedNode.Draw(rows));
        parsed.Output().WriteLine();
        parsed.Output().Write(lines);
    }

    private sealed record Result(IReadOnlyList<ListedNode> Nodes, string Yaml);
}
