using HydroMonitor.Files.Recordings.Series;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Recordings;

/// <summary>Turns the tags' samples into scans at the plant's own rate. Where nothing was logged, there are no scans.</summary>
internal sealed class ScanBuilder(PlantDefinition plant, TagSeries[] series, HoldRule[] rules)
{
    // One stray date must not have years of held values made up behind it.
    private const long LongestHold = 14 * TimeSpan.TicksPerDay;
    private const double RestingFlow = 0.02;

    private readonly TagSampler[] _samplers = [.. series.Select((tag, index) => new TagSampler(tag.Open(), rules[index]))];
    private readonly long _step = plant.Scan.Ticks;
    private readonly long _patience = Recorded(series, rules).Min(rule => rule.Patience);
    private readonly bool _isPeriodic = Recorded(series, rules).Any(rule => !rule.IsOnChange);

    // The engine takes a step this long in its stride. That is better than holding values, which would make a spike look like a lasting change.
    private readonly long _longestStride = Math.Max(5 * plant.Scan.Ticks, 30 * TimeSpan.TicksPerSecond);
    private (long Count, long Total, long Longest, long LongestFrom) _gaps;

    /// <param name="first">The time of the first sample.</param>
    /// <param name="last">The time of the last.</param>
    public IEnumerable<Scan> Scans(long first, long last)
    {
        // Scans fall on round times, unless the samples keep to other ones.
        var round = (first + (_step / 2)) / _step * _step;
        var origin = Math.Abs(round - first) * 4 <= _step ? round : first;
        var scan = new Scan(plant);
        var (next, bridged) = (first, 0L);
        for (var ticks = origin; ticks - (_step / 2) <= last; ticks += _step)
        {
            // Each silence is judged once, at its first scan with no sample.
            if (next >= EndOfScan(ticks) && next != bridged)
            {
                (ticks, bridged) = (Bridge(ticks, next), next);
            }

            next = Fill(scan, ticks);
            (scan.Time, scan.Elapsed) = (new(ticks, TimeSpan.Zero), new(ticks - origin));
            yield return scan;
            if (next > last + 1)
            {
                break;
            }
        }
    }

    /// <summary>What the user should know of the scans that were made.</summary>
    public IEnumerable<string> Remarks()
    {
        if (_gaps.Count > 0)
        {
            yield return $"Nothing was logged in {Printable.Count(_gaps.Count, "gap")}, {Duration(_gaps.Total)} in all; " +
                $"the longest is {Duration(_gaps.Longest)} from {Time(_gaps.LongestFrom)}.";
        }

        if (_samplers.Where(sampler => sampler.Conflicts > 0).MinBy(sampler => sampler.FirstConflict) is { } earliest)
        {
            yield return $"A tag has different values for one moment " +
                $"{Printable.Count(_samplers.Sum(sampler => sampler.Conflicts), "time")}, " +
                $"first at {Time(earliest.FirstConflict)}; the one written last counts. If a spreadsheet has dropped the seconds, " +
                "export the file again.";
        }
    }

    private static IEnumerable<HoldRule> Recorded(TagSeries[] tags, HoldRule[] ofTags) => ofTags.Where((_, index) => tags[index].Cadence.Count > 0);

    private static string Duration(long ticks) => Figure.Duration(new TimeSpan(ticks).TotalSeconds);

    private static string Time(long ticks) => Printable.Time(new(ticks, TimeSpan.Zero));

    // A sample belongs to the scan that is nearest to it.
    private long EndOfScan(long ticks) => ticks + _step - (_step / 2);

    /// <summary>Decides what becomes of a silence that lasts from this scan until the next sample.</summary>
    /// <returns>The time of the next scan: this one where values are to be held, or else that of the sample.</returns>
    private long Bridge(long ticks, long next)
    {
        var silence = next - ticks + _step;
        var resumes = ticks + ((next + (_step / 2) - ticks) / _step * _step);
        var isExplained = silence <= LongestHold && ((silence <= _patience && HasValues()) || IsAtRest());
        if (!isExplained)
        {
            NoteGap(ticks, resumes - ticks);
        }

        return !isExplained || (silence <= _longestStride && _isPeriodic) ? resumes : ticks;
    }

    /// <returns>The time of the first sample that is left.</returns>
    private long Fill(Scan scan, long ticks)
    {
        var (until, next) = (EndOfScan(ticks), long.MaxValue);
        for (var i = 0; i < _samplers.Length; i++)
        {
            _samplers[i].Read(ticks, until, out scan.Readings[i]);
            next = Math.Min(next, _samplers[i].NextTicks);
        }

        return next;
    }

    private void NoteGap(long from, long length)
    {
        // A logger that slips a scan or two leaves no gap worth telling.
        if (length > 2 * _step)
        {
            _gaps = length > _gaps.Longest
                ? (_gaps.Count + 1, _gaps.Total + length, length, from)
                : _gaps with { Count = _gaps.Count + 1, Total = _gaps.Total + length };
        }
    }

    private bool HasValues() => Array.Exists(_samplers, sampler => !double.IsNaN(sampler.LastValue));

    // A stopped line changes nothing, so a log of changes is silent through a stop, which is when the restart risk grows.
    private bool IsAtRest() => plant.Lines.All(line => (line.Pump.Running ?? line.Flow) is { Index: var tag }
        && rules[tag].IsOnChange && Math.Abs(_samplers[tag].LastValue) <= RestingFlow * series[tag].Peak);
}
