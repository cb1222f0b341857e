using HydroMonitor.Monitoring.Signals;
using Npgsql;

namespace HydroMonitor.Storage.History.Upkeep;

/// <summary>The least, mean and greatest of each of a line's values over a minute or an hour. Bad and unknown values do not count.</summary>
/// <param name="width">The line's tags and signals together.</param>
internal sealed class Rollup(int lineId, int layoutId, DateTimeOffset time, int width)
{
    private readonly Tally[] _values = new Tally[width];
    private int _scans;

    public DateTimeOffset Time => time;

    /// <summary>Late data for a time whose scans retention has removed must not replace what was made of them all.</summary>
    public static async Task StoreAsync(NpgsqlConnection connection, Level level, IReadOnlyCollection<Rollup> rollups, CancellationToken cancellation)
    {
        if (rollups.Count == 0)
        {
            return;
        }

        var upsert = $"""
            INSERT INTO history.{level.Table} AS old VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
            ON CONFLICT (line_id, time, layout_id) DO UPDATE
            SET (scans, counts, minima, means, maxima) = ($4, $5, $6, $7, $8) WHERE $4 > old.scans
            """;
        await using var batch = connection.CreateBatch();
        foreach (var rollup in rollups)
        {
            var command = new NpgsqlBatchCommand(upsert);
            Array.ForEach(rollup.ToRow(), value => command.Parameters.Add(new() { Value = value }));
            batch.BatchCommands.Add(command);
        }

        await batch.PrepareAsync(cancellation);
        await batch.ExecuteNonQueryAsync(cancellation);
    }

    /// <param name="qualities">One for each tag; empty where all are good.</param>
    public void AddScan(ReadOnlySpan<double> tags, ReadOnlySpan<float> signals, ReadOnlySpan<byte> qualities)
    {
        _scans++;
        for (var i = 0; i < _values.Length; i++)
        {
            var value = i >= tags.Length ? signals[i - tags.Length] : qualities.IsEmpty || qualities[i] != (byte)Quality.Bad ? tags[i] : double.NaN;
            if (!double.IsNaN(value))
            {
                _values[i] = _values[i].Plus(new(1, (float)value, value, (float)value));
            }
        }
    }

    public void AddRollup(int scans, int[] counts, float[] minima, float[] means, float[] maxima)
    {
        _scans += scans;
        for (var i = 0; i < _values.Length; i++)
        {
            if (counts[i] > 0)
            {
                _values[i] = _values[i].Plus(new(counts[i], minima[i], (double)means[i] * counts[i], maxima[i]));
            }
        }
    }

    private object[] ToRow() =>
    [
        time, lineId, layoutId, _scans, Array.ConvertAll(_values, value => value.Count),
        Column(value => value.Min), Column(value => (float)(value.Sum / value.Count)), Column(value => value.Max),
    ];

    private float[] Column(Func<Tally, float> figure) => Array.ConvertAll(_values, value => value.Count > 0 ? figure(value) : float.NaN);

    private readonly record struct Tally(int Count, float Min, double Sum, float Max)
    {
        public Tally Plus(Tally more) =>
            Count == 0 ? more : new(Count + more.Count, float.MinNative(Min, more.Min), Sum + more.Sum, float.MaxNative(Max, more.Max));
    }
}
