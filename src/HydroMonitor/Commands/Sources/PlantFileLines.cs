using System.Text;
using System.Text.RegularExpressions;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.Commands.Sources;

/// <summary>Writes the <c>sources:</c> and <c>tags:</c> of a plant file for a server's numeric variables.</summary>
internal static partial class PlantFileLines
{
    private const int MaxNameLength = 90;

    public static string For(SourceDefinition source, IEnumerable<(SurveyedNode Node, NodeAddress Address)> nodes)
    {
        var numeric = nodes.Where(found => found.Node.Variable?.Type.IsNumeric() == true).ToList();
        var names = NamesOf([.. numeric.Select(found => found.Node.Path)]);
        var lines = new StringBuilder().AppendLine("sources:").AppendLine(Line(source.Name, KeysOf(source))).AppendLine().AppendLine("tags:");
        foreach (var (name, (node, address)) in names.Zip(numeric))
        {
            lines.AppendLine(Line(name, KeysOf(source, address, node.Variable!)));
        }

        return lines.ToString();
    }

    private static string Line(string name, IEnumerable<string?> keys) => $"  {Scalar(name)}: {{ {string.Join(", ", keys.OfType<string>())} }}";

    private static string?[] KeysOf(SourceDefinition source) =>
    [
        $"endpoint: {Scalar(source.Endpoint.OriginalString)}",
        $"security: {source.Security.Name()}",
        source.Policy is null ? null : $"policy: {source.Policy}",
        source.Login is null ? null : $"user: {Scalar(source.Login.User)}",
        source.Login?.Password.Variable is { } variable ? $"password: {{ env: {Scalar(variable)} }}" : null,
        source.Login?.Password.File is { } file ? $"password: {{ file: {Scalar(file)} }}" : null,
        source.Timeout == SourceDefinition.DefaultTimeout ? null : $"timeout: {source.Timeout.TotalSeconds} s",
    ];

    private static string?[] KeysOf(SourceDefinition source, NodeAddress address, VariableFacts variable) =>
    [
        $"source: {Scalar(source.Name)}",
        $"node: {Scalar(address.ToString())}",
        variable.IsArray ? "element: 0" : null,
        variable.Unit is { Length: > 0 } symbol && Units.Find(symbol) is { } unit ? $"unit: {Scalar(unit.Symbol)}" : null,
    ];

    /// <summary>A node's own name where that is free; else with its parent's in front, and at last with a number behind.</summary>
    private static List<string> NamesOf(List<IReadOnlyList<string>> paths)
    {
        var uses = paths.CountBy(path => path[^1]).ToDictionary();
        var (taken, repeats) = (new HashSet<string>(), new Dictionary<string, int>());
        return paths.ConvertAll(path =>
        {
            var isClear = uses[path[^1]] == 1 && !SignalNames.IsTaken(path[^1]);
            var stem = string.Concat(string.Join('.', path.TakeLast(isClear ? 1 : 2)).Where(PeerText.IsPrintable).TakeLast(MaxNameLength)).Trim();
            var name = stem;
            while (name.Length == 0 || SignalNames.IsTaken(name) || !taken.Add(name))
            {
                name = $"{stem}_{repeats[stem] = repeats.GetValueOrDefault(stem, 1) + 1}";
            }

            return name;
        });
    }

    /// <summary>Whatever a server calls a node, it stays one value of the YAML and moves no terminal's cursor.</summary>
    private static string Scalar(string text) => PlainWord().IsMatch(text)
        ? text
        : $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : PeerText.IsPrintable(c) ? $"{c}" : $"\\u{(int)c:X4}"))}\"";

    [GeneratedRegex(@"\A(?!(?i:null|true|false)\z)[A-Za-z_][A-Za-z0-9_./-]*\z")]
    private static partial Regex PlainWord();
}
