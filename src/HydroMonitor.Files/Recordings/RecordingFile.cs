using HydroMonitor.Files.Recordings.Layouts;
using HydroMonitor.Files.Recordings.Series;
using HydroMonitor.Files.Recordings.Times;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Recordings;

/// <summary>One file of a recording, whose layout and tracks are known.</summary>
internal sealed class RecordingFile
{
    private const int RowsBetweenReports = 4096;
    private readonly Layout _layout;
    private readonly TableOptions _options;

    /// <exception cref="BadInputException">The file cannot be read, or is not a recording.</exception>
    public RecordingFile(string path, RecordingOptions options)
    {
        using var table = Table.Open(path, options.Table);
        (Path, _options, _layout, IsEncodingAssumed) = (path, options.Table, Layout.Find(table, options), table.Source.IsEncodingAssumed);
    }

    public string Path { get; }

    public IReadOnlyList<Track> Tracks => _layout.Tracks;

    public bool IsEncodingAssumed { get; }

    public void StudyDates(DateOrderFinder finder)
    {
        using var table = Table.Open(Path, _options);
        finder.Study(table, _layout.Times[0]);
    }

    /// <summary>Adds the file's samples to the series.</summary>
    /// <param name="matches">The tags to read, each with its track's place.</param>
    /// <exception cref="BadInputException">The file passes a limit, or too little of it can be read.</exception>
    public FileReport Read(
        IEnumerable<(TagDefinition Tag, int Track)> matches, TagSeries[] series, TimeZoneInfo plantZone, RecordingOptions options)
    {
        using var table = Table.Open(Path, _options);
        var report = new FileReport(Path);
        var byTrack = matches.ToLookup(match => match.Track, match => match.Tag);
        TagFeed[][] feeds = [.. Tracks.Select((track, index) =>
            byTrack[index].Select(tag => new TagFeed(tag, track, series[tag.Index], report)).ToArray())];
        TimeReader[] clocks =
            [.. _layout.Times.Select(time => new TimeReader(table, time, options, plantZone, isRowPerMoment: _layout is WideLayout))];
        try
        {
            for (var rows = 1L; table.Next(); rows++)
            {
                ReadRow(table, clocks, feeds, report);
                if (rows % RowsBetweenReports == 0)
                {
                    options.Cancellation.ThrowIfCancellationRequested();
                    options.Progress?.Invoke(table.Progress);
                }
            }
        }
        finally
        {
            Array.ForEach(clocks, clock => clock.Dispose());
        }

        report.RowsSkipped += table.SkippedRows + table.DataRowsAboveHeader;
        string?[] remarks =
        [
            table.Source.Remark,
            table.DataRowsAboveHeader > 0
                ? $"what stands above the header is skipped, with {Printable.Count(table.DataRowsAboveHeader, "row")} of numbers."
                : null,
            .. _layout.Qualities.Select(quality => quality.Remark).Take(1),
            .. clocks.SelectMany(clock => clock.Remarks).Distinct(),
        ];
        remarks.OfType<string>().ToList().ForEach(report.Remark);
        return report.RowsBad <= Math.Max(report.RowsRead > 0 ? 10 : 0, report.RowsRead)
            ? report
            : throw new BadInputException(
                $"{Path}: {report.RowsBad:N0} of its {report.RowsBad + report.RowsRead:N0} rows cannot be read. {report.FirstBadRow}");
    }

    private void ReadRow(Table table, TimeReader[] clocks, TagFeed[][] feeds, FileReport report)
    {
        var problem = table.Misfit is { } misfit ? $"{misfit}." : null;
        switch (problem is null ? _layout.Read(table, clocks, feeds, out problem) : RowOutcome.Untimed)
        {
            case RowOutcome.Read:
                report.RowsRead++;
                break;
            case RowOutcome.Skipped:
                report.RowsSkipped++;
                break;
            case RowOutcome.Untimed when table.IsAnotherHeader():
                throw new BadInputException($"{Path}:{table.Line}: a second header names other columns, or the same in another order. " +
                    "Give the two exports as two files.");
            default:
                report.BadRow(table.Line, problem!);
                break;
        }
    }
}
