using System.Text.Encodings.Web;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Drafts;

/// <summary>Writes a first plant file, which is valid as it stands and says what to check.</summary>
internal static class PlantDraft
{
    private static readonly double[] RoundScans = [1, 2, 3, 4, 5, 10, 15, 20, 30, 60, 120, 300, 600];

    public static string Template()
    {
        using var reader =
            new StreamReader(typeof(PlantDraft).Assembly.GetManifestResourceStream("HydroMonitor.Files.Drafts.template.yaml")!);
        return reader.ReadToEnd();
    }

    /// <param name="source">The recording's name.</param>
    /// <param name="zone">The zone that the user gave, if any.</param>
    public static string From(RecordingSurvey survey, string source, TimeZoneInfo? zone)
    {
        var interval = survey.Tags.Select(tag => tag.Interval.TotalSeconds).Where(seconds => seconds > 0).DefaultIfEmpty(1).Min();
        string[] lines =
        [
            $"# Drafted from {Printable.Quote(source)}. Roles and units are guesses: check each line marked CHECK.",
            "version: 1",
            $"site: {Quoted(Path.GetFileNameWithoutExtension(source))}",
            $"scan: {RoundScans.MinBy(scan => Math.Abs(Math.Log(scan / interval)))} s",
            "# CHECK: the line must run healthy for this long at the start of the recording.",
            $"learn: {Math.Clamp((int)(survey.Length.TotalMinutes / 4), 2, 30)} min",
            zone is null ? "# time_zone: Europe/Berlin   # of times that name no zone; UTC without it" : $"time_zone: {Quoted(zone.Id)}",
            "",
            "tags:",
            .. TagLines(survey.Tags),
            .. survey.Unusable.Count > 0
                ? [$"  # Left out, as they hold no numbers: {Printable.List(survey.Unusable)}"]
                : Array.Empty<string>(),
            "",
            "media:",
            "  # 'learned' needs no geometry and no rheology. For restart and deposition warnings, name a model and give the route",
            "  # its pipes; 'hydromonitor init' with no recording shows how.",
            "  medium: { model: learned }",
            "",
            "lines:",
            .. Areas(survey.Tags).SelectMany((tags, index) => LineOf($"line-{index + 1}", tags)),
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static IEnumerable<string> TagLines(IReadOnlyList<RecordedTag> tags)
    {
        var namesakes = tags.CountBy(tag => tag.Track.ShortName, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        return tags.Select(tag =>
        {
            string?[] keys =
            [
                tag.Name == tag.Track.ShortName && namesakes[tag.Name] == 1 ? null : $"column: {Quoted(tag.Track.Heading)}",
                tag.Unit == Unit.None ? null : $"unit: {(tag.Unit.Symbol == "%" ? "\"%\"" : tag.Unit.Symbol)}",
            ];
            var remark = tag.IsSwitch ? "a switch" : $"{(tag.IsUnitAssumed ? "CHECK the unit; " : "")}mean {Figure.Of(tag.Mean)}";
            var given = string.Join(", ", keys.OfType<string>());
            return Commented($"  {tag.Name}: {(given.Length == 0 ? "{ }" : $"{{ {given} }}")}", remark);
        });
    }

    // Loop numbers part a recording into lines only where each part has a flowmeter of its own.
    private static List<List<RecordedTag>> Areas(IReadOnlyList<RecordedTag> tags)
    {
        var areas = tags.Where(tag => tag.Area is not null).GroupBy(tag => tag.Area).Select(area => area.ToList())
            .Where(area => area.Exists(tag => tag.Unit.Dimension == Dimension.Flow)).ToList();
        return areas.Count > 1 && areas.TrueForAll(area => area.Exists(tag => tag.Unit.Dimension == Dimension.Pressure))
            ? areas
            : [[.. tags]];
    }

    private static IEnumerable<string> LineOf(string name, List<RecordedTag> tags)
    {
        List<RecordedTag> Of(Dimension dimension) => tags.FindAll(tag => tag.Unit.Dimension == dimension && !tag.IsDifferential);
        var flows = Of(Dimension.Flow).OrderBy(tag => tag.Name, StringComparer.OrdinalIgnoreCase).ToList();
        var taps = Of(Dimension.Pressure).Where(tag => tag.Mean > 0).OrderByDescending(tag => tag.Unit.ToSi(tag.Mean)).ToList();

        // A second meter that reads far from the first is on another pipe.
        var outlet = flows.Skip(1)
            .FirstOrDefault(tag => Math.Abs((tag.Unit.ToSi(tag.Mean) / flows[0].Unit.ToSi(flows[0].Mean)) - 1) < 0.15);
        string?[] lines =
        [
            $"  {name}:",
            "    medium: medium",
            flows.Count > 0
                ? Commented($"    flow: {flows[0].Name}", "CHECK: the meter at the pump")
                : Commented("    # flow: TAG", "CHECK: no flowmeter was recognised"),
            outlet is null ? null : Commented($"    outlet_flow: {outlet.Name}", "CHECK: a meter at the far end, for leaks"),
            Of(Dimension.Density) is [var density, ..] ? $"    density: {density.Name}" : null,
            Of(Dimension.Temperature) is [var temperature, ..]
                ? Commented($"    # temperature: {temperature.Name}", "if it is the medium's")
                : null,
            Of(Dimension.MassFlow) is [var solids, ..] ? $"    solids_rate: {solids.Name}" : null,
            tags.Find(tag => tag.IsPumpSwitch) is { } running
                ? Commented($"    pump: {{ running: {running.Name} }}", "CHECK: on while the pump runs")
                : Commented("    # pump: { running: TAG }", "without it, the flow tells whether the line runs"),
            "    # Under 'pump', 'max_pressure: 40 bar' gives the time that is left,",
            "    # and 'speed: fixed' or 'speed: TAG' finds a loss of flow.",
            tags.Exists(tag => tag.IsDifferential)
                ? "    # Differential pressures are not placed. Those of a suction device go under 'suction'."
                : null,
            taps.Count > 0
                ? Commented("    route:", "CHECK: from the pump to the outlet; here by falling pressure")
                : Commented("    # route: [{ tap: TAG }, { tap: TAG }]", "CHECK: no pressure was recognised"),
            .. taps.Select(tap => $"      - tap: {tap.Name}"),
        ];
        return lines.OfType<string>();
    }

    private static string Commented(string line, string remark) => $"{line,-44} # {remark}";

    // YAML reads the escapes of JSON, but for its pairs of surrogates.
    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char letter) =>
        char.IsSurrogate(letter) ? $"{letter}" : JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode($"{letter}");
}
