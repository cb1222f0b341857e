using System.Text.RegularExpressions;
using HydroMonitor.Files.Recordings.Times;
using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Recordings.Layouts;

/// <summary>A column for each tag: all under one time column, or each beside its own, as in a WinCC trend export.</summary>
internal sealed partial class WideLayout : Layout
{
    // For each time column, the tracks that it times.
    private readonly Member[][] _groups;

    public WideLayout(Table table, List<TimeColumn> times, TimeColumn chosen)
    {
        var isPaired = FindPairs(table, times, chosen, out var paired);
        Times = isPaired ? paired : [chosen];
        var taken = (isPaired ? paired : [.. times.Where(time => time.Form != TimeForm.Elapsed), chosen])
            .SelectMany(time => new[] { time.Index, time.Clock ?? -1 }).ToHashSet();
        var values = table.Columns.Where(column => !taken.Contains(column.Index) && (isPaired || column.Heading.Length > 0)).ToList();
        var qualities = values.Where(column => DescribesNeighbour(table, column, isPaired)).ToDictionary(column => column.Index - 1);
        values.RemoveAll(column => qualities.ContainsKey(column.Index - 1));
        if (isPaired)
        {
            values.RemoveAll(column => !taken.Contains(column.Index - 1));
        }

        Tracks = [.. values.Select(column => isPaired ? OfPair(table.Columns[column.Index - 1], column) : Of(column))];
        var members = values.Select((column, track) =>
            new Member(track, column.Index, qualities.TryGetValue(column.Index, out var quality) ? new(table, quality) : null)).ToList();
        var byColumn = members.ToLookup(member => member.Column);
        _groups = isPaired ? [.. paired.Select(time => byColumn[(time.Clock ?? time.Index) + 1].ToArray())] : [[.. members]];
    }

    public override IReadOnlyList<TimeColumn> Times { get; }

    public override IReadOnlyList<Track> Tracks { get; }

    public override IEnumerable<QualityColumn> Qualities =>
        _groups.SelectMany(members => members).Select(member => member.Quality).OfType<QualityColumn>();

    public override RowOutcome Read(Table table, TimeReader[] clocks, TagFeed[][] feeds, out string? problem)
    {
        (var outcome, problem) = (RowOutcome.Skipped, null);
        for (var i = 0; i < _groups.Length; i++)
        {
            var members = _groups[i];
            if (_groups.Length > 1 && (members.Length == 0 || feeds[members[0].Track].Length == 0 || table[members[0].Column].IsEmpty))
            {
                continue;
            }

            if (clocks[i].Read() is not { } ticks)
            {
                problem = clocks[i].Problem;
                continue;
            }

            outcome = RowOutcome.Read;
            foreach (var member in members)
            {
                foreach (var feed in feeds[member.Track])
                {
                    feed.Take(table, ticks, member.Column, member.Quality);
                }
            }
        }

        return problem is null ? outcome : RowOutcome.Untimed;
    }

    // A pair that begins below the preview, or never, is known by its heading alone.
    private static bool FindPairs(Table table, List<TimeColumn> times, TimeColumn chosen, out List<TimeColumn> paired)
    {
        var byIndex = times.ToDictionary(time => time.Index);
        paired = [.. table.Columns
            .Select(column => byIndex.GetValueOrDefault(column.Index) ??
                (TimeSuffix().IsMatch(column.Name) && table.Preview.All(row => row[column.Index].Length == 0)
                    ? chosen with { Column = column }
                    : null))
            .OfType<TimeColumn>()];
        var ends = paired.Skip(1).Select(time => time.Index).Append(table.Columns.Count);
        return paired is [{ Index: 0 }, ..]
            && paired.Zip(ends).All(pair => HoldsOneValue(table, (pair.First.Clock ?? pair.First.Index) + 1, pair.Second))
            && (paired.Count > 1 || (TimeSuffix().IsMatch(table.Columns[0].Name) && ValueSuffix().IsMatch(table.Columns[1].Name)));
    }

    private static bool HoldsOneValue(Table table, int first, int end) => first < end
        && table.Columns.Take(end).Skip(first + 1).All(column => column.Heading.Length == 0 || QualityColumn.Subject(column) is not null);

    private static bool DescribesNeighbour(Table table, Column column, bool isPaired) =>
        column.Index > 0 && QualityColumn.Subject(column) is { } subject
        && (subject.Length == 0 ? isPaired : subject.Equals(Of(table.Columns[column.Index - 1]).Name, StringComparison.OrdinalIgnoreCase));

    private static Track Of(Column column) =>
        new(column.Heading, ValueSuffix().Replace(column.Name, ""), column.Unit) { OtherHeadings = column.OtherHeadings };

    // A sheet from PI DataLink names the tag above its times.
    private static Track OfPair(Column time, Column value) =>
        Of(value) is { Name.Length: > 0 } named ? named
        : new(time.Heading, TimeSuffix().Replace(time.Name, ""), value.Unit)
        {
            OtherHeadings = [.. time.OtherHeadings, .. value.OtherHeadings],
        };

    [GeneratedRegex(@"(^|[ _])(value ?y?|wert ?y?)$", RegexOptions.IgnoreCase)]
    private static partial Regex ValueSuffix();

    [GeneratedRegex(@"[ _](time|timestamp|zeit)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeSuffix();

    private readonly record struct Member(int Track, int Column, QualityColumn? Quality);
}
