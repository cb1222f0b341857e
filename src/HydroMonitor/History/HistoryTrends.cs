using HydroMonitor.Storage.History;

namespace HydroMonitor.History;

/// <summary>Reads history for the console. Both parts are null where history is switched off.</summary>
internal sealed class HistoryTrends(HistoryDatabase? database = null, HistoryHealth? health = null)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>In SI, by signal; null while history is off or does not answer.</summary>
    public async Task<Dictionary<string, List<SeriesPoint>>?> ReadAsync(
        string line, IEnumerable<string> signals, DateTimeOffset from, DateTimeOffset to, TimeSpan step, CancellationToken cancellation)
    {
        if (database is null || health is not { IsConnected: true })
        {
            return null;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Patience);
        try
        {
            await using var connection = await database.BorrowAsync(deadline.Token);
            Dictionary<string, List<SeriesPoint>> series = [];
            foreach (var signal in signals)
            {
                series[signal] = await Series.ReadAsync(connection, line, signal, from, to, step, deadline.Token);
            }

            return series;
        }
        catch (Exception error)
            when (!cancellation.IsCancellationRequested && (error is OperationCanceledException || HistoryDatabase.IsOutage(error)))
        {
            return null;
        }
    }
}
