using HydroMonitor.Files.Recordings.Series;
using HydroMonitor.Files.Recordings.Times;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Recordings;

/// <summary>
/// One or more exported files, read to their ends and found sound, which can be played as a plant's scans any number of times.
/// </summary>
internal sealed class Recording : IDisposable
{
    // The samples of all tags that wait in memory for their blocks to fill.
    private const int SamplesInMemory = 1 << 20;
    private const int SlowLogging = 4;

    private readonly SampleFile _overflow = new();
    private readonly TagSeries[] _series;
    private readonly List<FileReport> _files = [];
    private readonly List<string> _remarks = [];
    private HoldRule[] _rules = [];
    private ScanBuilder? _builder;

    private Recording(PlantDefinition plant)
    {
        var blockSize = Math.Clamp(SamplesInMemory / Math.Max(1, plant.Tags.Count), 64, 4096);
        (Plant, _series) = (plant, [.. plant.Tags.Select(_ => new TagSeries(_overflow, blockSize))]);
    }

    /// <summary>The plant, less the lines that the recording does not hold, and scanned no faster than it was logged.</summary>
    public PlantDefinition Plant { get; private set; }

    public IReadOnlyList<FileReport> Files => _files;

    public DateTimeOffset From { get; private set; }

    public DateTimeOffset To { get; private set; }

    /// <summary>All that was assumed or left out. Gaps are among them once the scans have been played.</summary>
    public IEnumerable<string> Remarks => _files.SelectMany(file => file.Remarks).Concat(_remarks).Concat(_builder?.Remarks() ?? []);

    /// <exception cref="BadInputException">A file cannot be read, is ambiguous, or does not fit the plant.</exception>
    public static Recording Read(PlantDefinition plant, IReadOnlyList<string> paths, RecordingOptions options)
    {
        options = options with { Table = options.Table with { Expected = [.. plant.Tags.Select(tag => tag.Column ?? tag.Name)] } };
        var files = paths.Select(path => new RecordingFile(path, options)).ToList();
        var coverage = new Coverage(plant, files, options.AllowsMissing);
        if (options.DateOrder is null)
        {
            var finder = new DateOrderFinder();
            files.ForEach(file => file.StudyDates(finder));
            options = options with { DateOrder = finder.Conclude() };
        }

        var recording = new Recording(plant with { Lines = coverage.Lines });
        try
        {
            recording.Load(files, coverage, options);
            recording.RemarkOn(plant, coverage);
            return recording;
        }
        catch
        {
            recording.Dispose();
            throw;
        }
    }

    public TagSeries SeriesOf(TagDefinition tag) => _series[tag.Index];

    /// <summary>One instance, filled again for each scan.</summary>
    public IEnumerable<Scan> Scans()
    {
        _builder = new(Plant, _series, _rules);
        return _builder.Scans(From.UtcTicks, To.UtcTicks);
    }

    public void Dispose() => _overflow.Dispose();

    private void Load(List<RecordingFile> files, Coverage coverage, RecordingOptions options)
    {
        foreach (var (index, file) in files.Index())
        {
            var ofFile = options with { Progress = share => options.Progress?.Invoke((index + share) / files.Count) };
            _files.Add(file.Read(coverage.In(file), _series, Plant.TimeZone, ofFile));
        }

        if (!Array.Exists(_series, series => series.HasValue))
        {
            throw new BadInputException(
                string.Join(Environment.NewLine, Remarks.Prepend($"{files[0].Path}: it holds no good value of any tag.")));
        }

        (From, To) = (new(_series.Min(series => series.First), TimeSpan.Zero), new(_series.Max(series => series.Last), TimeSpan.Zero));
        Plant = Plant with { Scan = ScanPace.For(_series, Plant.Scan) };
        _rules = HoldRule.For([.. _series.Select(series => series.Cadence)], Plant.Scan, options.Sampling);
    }

    private void RemarkOn(PlantDefinition whole, Coverage coverage)
    {
        void Remark(IEnumerable<string> names, Func<string, string> sentence)
        {
            if (names.ToList() is { Count: > 0 } listed)
            {
                _remarks.Add(sentence(Printable.List(listed)));
            }
        }

        if (Plant.Scan != whole.Scan)
        {
            _remarks.Add(
                $"Scanned every {Plant.Scan.TotalSeconds:0.###} s, as it was logged, and not every {whole.Scan.TotalSeconds:0.###} s.");
        }

        var used = Plant.Lines.SelectMany(line => line.Tags).DistinctBy(tag => tag.Index).ToList();
        Remark(whole.Lines.Select(line => line.Name).Except(coverage.Lines.Select(line => line.Name)), names =>
            $"Left out, with no column in the recording: {names}.");
        Remark(used.Where(tag => !_series[tag.Index].HasValue).Select(tag => tag.Name), names =>
            $"The recording has no good value of {names}.");
        Remark(
            used.Where(tag => !_rules[tag.Index].IsOnChange
                && _series[tag.Index].Cadence.Intervals.Quantile(0.5) > SlowLogging * Plant.Scan.Ticks).Select(tag => tag.Name),
            names => $"Logged far more slowly than the plant is scanned: {names}. " +
                "A 'scan' nearer to the logging interval rejects spikes better.");
        Remark(
            used.Where(tag => _rules[tag.Index].IsOnChange).Select(tag => tag.Name),
            names => $"Taken as logged on change, and held between samples: {names}. With --sampling periodic, a silent tag is missing.");
    }
}
