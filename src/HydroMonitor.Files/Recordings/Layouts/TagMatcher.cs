using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Recordings.Layouts;

/// <summary>Finds each tag's track in one file.</summary>
internal sealed class TagMatcher(string path, IReadOnlyList<Track> tracks)
{
    private readonly ILookup<string, (int Track, int Rank, string Spelling)> _bySpelling = tracks
        .SelectMany((track, index) => track.Spellings().Select((spelling, rank) => (index, rank, spelling)))
        .ToLookup(entry => Plain(entry.spelling));

    /// <returns>The track's place, or null if the file does not hold the tag.</returns>
    /// <exception cref="BadInputException">Two tracks fit equally well.</exception>
    public int? Find(TagDefinition tag)
    {
        var wanted = tag.Column ?? tag.Name;
        var best = _bySpelling[Plain(wanted)].GroupBy(entry => (entry.Rank, IsRespelled: entry.Spelling != wanted)).MinBy(same => same.Key)?.ToList();
        return best switch
        {
            null => null,
            [var only] => only.Track,
            _ => throw new BadInputException(
                $"{path}: the tag {tag.Name} fits both {Printable.Quote(tracks[best[0].Track].Heading)} and " +
                $"{Printable.Quote(tracks[best[1].Track].Heading)}. " +
                "Give the tag its whole heading as 'column' in the plant file, or rename one of the two."),
        };
    }

    // Exports respell a name's case and the marks between its words. Between digits a mark counts: P1-11 is not P11-1.
    private static string Plain(string name) => string.Concat(name
        .Select((letter, at) => !char.IsWhiteSpace(letter) && letter is not ('_' or '-' or '"' or '\'') ? $"{char.ToUpperInvariant(letter)}"
            : at > 0 && at + 1 < name.Length && char.IsDigit(name[at - 1]) && char.IsDigit(name[at + 1]) ? "-" : ""));
}
