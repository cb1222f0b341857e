using HydroMonitor.Files.Recordings;
using HydroMonitor.Files.Recordings.Layouts;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Drafts;

/// <summary>What a recording holds, found with no plant file.</summary>
/// <param name="Unusable">The headings of columns that hold no number.</param>
internal sealed record RecordingSurvey(
    IReadOnlyList<RecordedTag> Tags, IReadOnlyList<string> Unusable, TimeSpan Length, IReadOnlyList<FileReport> Files)
{
    private const int LongestName = 60;

    public static RecordingSurvey Take(IReadOnlyList<string> paths, RecordingOptions options)
    {
        var tracks = paths.SelectMany(path => new RecordingFile(path, options).Tracks)
            .DistinctBy(track => track.Heading, StringComparer.OrdinalIgnoreCase).ToList();
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        var plant = new PlantDefinition
        {
            Site = "",
            Scan = TimeSpan.FromSeconds(1),
            Learn = TimeSpan.Zero,
            TimeZone = TimeZoneInfo.Utc,
            Sources = [],
            Tags = [.. tracks.Select((track, index) =>
                new TagDefinition { Index = index, Name = NameOf(track, names), Unit = Unit.None, Column = track.Heading })],
            Media = [],
            Lines = [],
            Text = "",
        };

        using var recording = Recording.Read(plant, paths, options);
        var byUse = plant.Tags.ToLookup(tag => recording.SeriesOf(tag).HasValue);
        return new(
            [.. byUse[true].Select(tag => new RecordedTag(tag.Name, tracks[tag.Index], recording.SeriesOf(tag)))],
            [.. byUse[false].Select(tag => tag.Column!)],
            recording.To - recording.From,
            recording.Files);
    }

    private static string NameOf(Track track, HashSet<string> taken)
    {
        var words = string.Concat(
            track.ShortName.Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : ' '));
        var plain = string.Join('_', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var isReserved = SignalNames.IsTaken(plain) || plain.Equals("null", StringComparison.OrdinalIgnoreCase);
        var stem = plain is [var first, ..] && char.IsLetter(first) && !isReserved ? plain : $"tag_{plain}";
        return Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? stem : $"{stem}_{copy}").First(taken.Add);
    }
}
