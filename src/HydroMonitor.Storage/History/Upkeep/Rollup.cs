using HydroMonitor.Monitoring.Signals;
using Npgsql;

namespace HydroMonitor.Storage.History.Upkeep;

/// <summary>
/// The least, mean and greatest of each of a line's values over a minute or an hour. Bad and unknown values do not count.
/// </summary>
internal sealed class Rollup(int lineId, int width)
{
    private readonly int[] _counts = new int[width];
    private readonly double[] _sums = new double[width];
    private readonly float[] _minima = [.. Enumerable.Repeat(float.NaN, width)];
    private readonly float[] _maxima = [.. Enumerable.Repeat(float.NaN, width)];
    private int _scans;

    public void AddScan(double[] tags, float[] signals, byte[]? qualities)
    {
        _scans++;
        for (var i = 0; i < _counts.Length; i++)
        {
            var value = i >= tags.Length ? signals[i - tags.Length] : qualities?[i] == (byte)Quality.Bad ? double.NaN : tags[i];
            if (!double.IsNaN(value))
            {
                Add(i, 1, (float)value, value, (float)value);
            }
        }
    }

    public void AddRollup(int scans, int[] counts, float[] minima, float[] means, float[] maxima)
    {
        _scans += scans;
        for (var i = 0; i < _counts.Length; i++)
        {
            if (counts[i] > 0)
            {
                Add(i, counts[i], minima[i], means[i], maxima[i]);
            }
        }
    }

    /// <summary>Late data for a time whose scans retention has removed must not replace what was made of them all.</summary>
    public NpgsqlBatchCommand Upsert(Level level, int layoutId, DateTimeOffset time)
    {
        var command = new NpgsqlBatchCommand($"""
            INSERT INTO history.{level.Table} AS old VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
            ON CONFLICT (line_id, time, layout_id) DO UPDATE
            SET (scans, counts, minima, means, maxima) = ($4, $5, $6, $7, $8) WHERE $4 > old.scans
            """);
        float[] means = [.. _sums.Zip(_counts, (sum, count) => (float)(sum / count))];
        foreach (var value in new object[] { time, lineId, layoutId, _scans, _counts, _minima, means, _maxima })
        {
            command.Parameters.Add(new() { Value = value });
        }

        return command;
    }

    private void Add(int i, int count, float min, double mean, float max)
    {
        _counts[i] += count;
        _sums[i] += mean * count;
        _minima[i] = float.MinNumber(_minima[i], min);
        _maxima[i] = float.MaxNumber(_maxima[i], max);
    }
}
