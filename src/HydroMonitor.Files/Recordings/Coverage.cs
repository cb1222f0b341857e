using HydroMonitor.Files.Recordings.Layouts;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Recordings;

/// <summary>Which of a plant's tags and lines a recording's files hold.</summary>
internal sealed class Coverage
{
    private const int TagsExplained = 8;
    private readonly Dictionary<RecordingFile, List<(TagDefinition Tag, int Track)>> _matches = [];

    /// <exception cref="BadInputException">A line lacks a column, or a file holds nothing of the plant.</exception>
    public Coverage(PlantDefinition plant, IReadOnlyList<RecordingFile> files, bool allowsMissing)
    {
        foreach (var file in files)
        {
            var matcher = new TagMatcher(file.Path, file.Tracks);
            _matches[file] = [.. plant.Tags.Select(tag => (tag, Track: matcher.Find(tag) ?? -1)).Where(match => match.Track >= 0)];
        }

        var found = _matches.Values.SelectMany(matches => matches).Select(match => match.Tag.Index).ToHashSet();
        var users = plant.Lines.SelectMany(line => line.Tags).CountBy(tag => tag.Index).ToDictionary();

        // A tag that lines share, such as the air's temperature, does not show that each of them was recorded.
        bool IsRecorded(LineDefinition line) =>
            line.Tags.All(tag => found.Contains(tag.Index)) || line.Tags.Any(tag => found.Contains(tag.Index) && users[tag.Index] == 1);
        Lines = plant.Lines.Any(line => line.Tags.Count > 0 && IsRecorded(line)) ? [.. plant.Lines.Where(IsRecorded)] : plant.Lines;
        Missing = [.. Lines.SelectMany(line => line.Tags).DistinctBy(tag => tag.Index).Where(tag => !found.Contains(tag.Index))];
        if (Missing.Count > 0 && (!allowsMissing || found.Count == 0))
        {
            throw new BadInputException(Explain(files));
        }

        if (files.FirstOrDefault(file => _matches[file].Count == 0) is { } stranger)
        {
            throw new BadInputException(
                $"{stranger.Path}: none of its columns is a tag of the plant. " +
                $"They are {Printable.List([.. stranger.Tracks.Select(track => track.Heading)])}.");
        }
    }

    /// <summary>The lines that were recorded.</summary>
    public IReadOnlyList<LineDefinition> Lines { get; }

    /// <summary>The tags of those lines that no file holds.</summary>
    public IReadOnlyList<TagDefinition> Missing { get; }

    public IReadOnlyList<(TagDefinition Tag, int Track)> In(RecordingFile file) => _matches[file];

    private string Explain(IReadOnlyList<RecordingFile> files)
    {
        var all = files.SelectMany(file => file.Tracks).ToList();
        var spare = all.Except(files.SelectMany(file => _matches[file].Select(match => file.Tracks[match.Track]))).ToList();
        var offered = spare.Count > 0 ? spare : all;
        var lines = Missing.Take(TagsExplained).Select(tag =>
        {
            var wanted = tag.Column ?? tag.Name;
            var name = Spelling.Nearest(wanted, offered.Select(track => track.ShortName));
            var nearest = offered.Find(track => track.ShortName == name) is { } track
                ? $" The nearest is {Printable.Quote(track.Heading)}."
                : "";
            return $"{files[0].Path}: there is no column " +
                $"{Printable.Quote(wanted)}{(tag.Column is null ? "" : $" for the tag {tag.Name}")}.{nearest}";
        }).ToList();
        if (Missing.Count > TagsExplained)
        {
            lines.Add($"{Missing.Count - TagsExplained:N0} more tags have no column.");
        }

        lines.Add("Give such a tag its heading as 'column' in the plant file, or take it out of its line. " +
            "--allow-missing reads it as a failed instrument.");
        if (files.Any(file => file.IsEncodingAssumed))
        {
            lines.Add("The text was read as Windows-1252; --encoding names another code page.");
        }

        return string.Join(Environment.NewLine, lines);
    }
}
