using HydroMonitor.Files.PlantFile.Media;
using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads a plant file.</summary>
internal static class PlantReader
{
    private const int FormatVersion = 1;
    private const int MaxBytes = 32 << 20;

    /// <exception cref="BadInputException">The file cannot be read, or has mistakes.</exception>
    public static PlantDefinition Load(string path, Action<Remark>? warn = null) => Parse(ReadText(path), path, warn);

    /// <param name="file">The name that messages give the text.</param>
    /// <exception cref="PlantFileException">The text has mistakes.</exception>
    public static PlantDefinition Parse(string text, string file = "plant.yaml", Action<Remark>? warn = null)
    {
        var mistakes = new Mistakes();
        var root = new Entry(null, "", YamlTree.Parse(text, mistakes), 1, mistakes).Section();
        var plant = root is null ? null : Read(root, text, file);
        var found = mistakes.Finish(plant);
        if (plant is null || found.Count > 0)
        {
            throw new PlantFileException(file, found);
        }

        foreach (var warning in mistakes.Warnings)
        {
            warn?.Invoke(warning);
        }

        return plant;
    }

    public static string ReadText(string path) => TextFile.Read(path, MaxBytes);

    private static PlantDefinition? Read(Section root, string text, string file)
    {
        if (root["version"].Integer(1, int.MaxValue) > FormatVersion)
        {
            root["version"].Reject($"is newer than this program, which reads version {FormatVersion}. Upgrade HydroMonitor.");
            root.AcceptAnyKeys();
            return null;
        }

        var sources = SourcesReader.Read(root["sources"], file);
        var tags = TagsReader.Read(root["tags"], sources);
        var media = MediaReader.Read(root.Required("media"));
        var lines = LinesReader.Read(root.Required("lines"), tags, media);
        return new PlantDefinition
        {
            Site = root["site"].Text() ?? Path.GetFileNameWithoutExtension(file),
            Scan = root["scan"].Duration(new Bounds(0.01, 3600)) ?? TimeSpan.FromSeconds(1),
            Learn = root["learn"].Duration(Bounds.Positive) ?? TimeSpan.FromMinutes(30),
            TimeZone = ReadTimeZone(root["time_zone"]),
            Sources = [.. sources.Values.OfType<SourceDefinition>()],
            Tags = [.. tags.Values.OfType<TagDefinition>()],
            Media = [.. media.Values.OfType<MediumDefinition>()],
            Lines = lines,
            DisplayUnits = DisplayUnitsReader.Read(root["display_units"]),
            History = HistoryReader.Read(root["history"]),
            Notifications = NotificationsReader.Read(root["notifications"], root["lines"], lines, file),
            Text = text,
        };
    }

    private static TimeZoneInfo ReadTimeZone(Entry entry)
    {
        if (entry.Text() is not { } id)
        {
            return TimeZoneInfo.Utc;
        }

        if (TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone))
        {
            return zone;
        }

        var hint = Spelling.DidYouMean(id, TimeZoneInfo.GetSystemTimeZones(skipSorting: true).Select(known => known.Id));
        entry.Reject($"is not a time zone that this machine knows, such as Europe/Berlin.{hint}");
        return TimeZoneInfo.Utc;
    }
}
