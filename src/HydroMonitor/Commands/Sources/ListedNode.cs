using System.Globalization;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.Worker.Sources;
using Spectre.Console;

namespace HydroMonitor.Commands.Sources;

/// <summary>A node as <c>browse</c> shows it, in its table or as JSON.</summary>
internal sealed record ListedNode(IReadOnlyList<string> Path, string Node, string Type)
{
    public object? Value { get; init; }

    public string? Unit { get; init; }

    public Quality? Quality { get; init; }

    public string? Problem { get; init; }

    public bool? Writable { get; init; }

    public static ListedNode Of(SurveyedNode node, NodeAddress address)
    {
        if (node.Variable is not { } variable)
        {
            return new(node.Path, address.ToString(), "Object");
        }

        var (value, status) = variable.Value;
        var type = variable.Type == BuiltInType.Null ? "Unknown" : variable.Type.ToString();
        return new(node.Path, address.ToString(), variable.IsArray ? $"{type}[]" : type)
        {
            Value = status.IsBad() ? null : ValueOf(value),
            Unit = variable.Unit,
            Quality = status.ToQuality(),
            Problem = status.IsGood() ? null : status.Describe(),
            Writable = variable.IsWritable,
        };
    }

    public static Table Draw(IEnumerable<ListedNode> rows)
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
}
