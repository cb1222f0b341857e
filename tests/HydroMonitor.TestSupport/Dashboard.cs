using System.Text.Json;
using System.Text.RegularExpressions;

namespace HydroMonitor.TestSupport;

/// <param name="Format">"time_series" or "table" for a panel; otherwise "variable" or "annotation".</param>
/// <param name="LeastInterval">The panel's, or the data source's.</param>
public sealed record DashboardQuery(string Name, string Format, string Sql, TimeSpan LeastInterval);

/// <summary>A file of grafana/dashboards, and what Grafana does to its queries before PostgreSQL sees them.</summary>
public sealed partial record Dashboard(string Path, JsonElement Json)
{
    private const int PanelWidth = 1000;

    // The steps that Grafana rounds an interval to, in seconds.
    private static readonly int[] Intervals =
        [1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];

    public static IEnumerable<Dashboard> All =>
        Directory.GetFiles(Repository.PathOf("grafana/dashboards"), "*.json").Order(StringComparer.Ordinal)
        .Select(path => new Dashboard(path, JsonElement.Parse(File.ReadAllText(path))));

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public JsonElement LineVariable =>
        Json.GetProperty("templating").GetProperty("list").EnumerateArray().Single(item => item.GetProperty("name").ValueEquals("line"));

    public IEnumerable<JsonElement> Panels => Json.GetProperty("panels").EnumerateArray();

    public IEnumerable<DashboardQuery> Queries =>
    [
        new($"{Name}: the lines", "variable", Text(LineVariable, "query"), TimeSpan.Zero),
        .. Json.GetProperty("annotations").GetProperty("list").EnumerateArray()
            .Select(item => new DashboardQuery(
                $"{Name}: annotations", "annotation", Text(item.GetProperty("target"), "rawSql"), TimeSpan.Zero)),
        .. Panels.SelectMany(panel => panel.GetProperty("targets").EnumerateArray().Select(target => new DashboardQuery(
            $"{Name}: {Text(panel, "title")} {Text(target, "refId")}",
            Text(target, "format"),
            Text(target, "rawSql"),
            Duration(panel.TryGetProperty("interval", out var least) ? least.GetString()! : "1s")))),
    ];

    public static string Expand(DashboardQuery query, IEnumerable<string> lines, DateTimeOffset from, DateTimeOffset to)
    {
        var seconds = Math.Max(
            query.LeastInterval.TotalSeconds, Intervals.MinBy(step => Math.Abs(step - ((to - from).TotalSeconds / PanelWidth))));
        var (start, end) = ($"'{from.UtcDateTime:O}'", $"'{to.UtcDateTime:O}'");
        var sql = query.Sql
            .Replace(
                "${line:sqlstring}",
                string.Join(',', lines.Select(line => $"'{line.Replace("'", "''", StringComparison.Ordinal)}'")),
                StringComparison.Ordinal)
            .Replace("$__interval_ms", $"{seconds * 1000}", StringComparison.Ordinal)
            .Replace("$__interval", $"{seconds}s", StringComparison.Ordinal);
        return Macro()
            .Replace(sql, match => (match.Groups[1].Value, match.Groups[2].Value.Split(',', StringSplitOptions.TrimEntries)) switch
        {
            ("__timeFrom", _) => start,
            ("__timeTo", _) => end,
            ("__timeFilter", [var column]) => $"{column} BETWEEN {start} AND {end}",
            ("__timeGroup", [var column, var width]) => Group(column, width),
            ("__timeGroupAlias", [var column, var width]) => $"{Group(column, width)} AS \"time\"",
            _ => throw new FormatException($"{match.Value} is no macro."),
        });
    }

    private static string Group(string column, string width) =>
        $"floor(extract(epoch from {column})/{Duration(width.Trim('\'')).TotalSeconds})*{Duration(width.Trim('\'')).TotalSeconds}";

    private static TimeSpan Duration(string text) =>
        TimeSpan.FromSeconds(int.Parse(text[..^1], provider: null) * text[^1] switch { 'h' => 3600, 'm' => 60, _ => 1 });

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString()!;

    [GeneratedRegex(@"\$([_a-zA-Z0-9]+)\(([^\)]*)\)")]
    private static partial Regex Macro();
}
