using System.Runtime.CompilerServices;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using Npgsql;
using static HydroMonitor.Storage.History.HistoryDatabase;

namespace HydroMonitor.Storage.History;

/// <summary>Reads stored inputs back as scans of a plant, which may differ from the one that stored them.</summary>
internal static class StoredScans
{
    private const string FindColumns = """
        SELECT y.line_id, c.layout_id, c.slot - 1, c.name, c.dimension, c.si_factor, c.si_offset
        FROM history.columns c JOIN history.layouts y ON y.id = c.layout_id JOIN history.lines l ON l.id = y.line_id
        WHERE c.is_tag AND c.name IN (SELECT unnest($1::text[])) AND (l.name IS NULL OR l.name IN (SELECT unnest($2::text[])))
        """;

    /// <summary>
    /// Oldest first, from <paramref name="from"/> up to and including <paramref name="to"/>. Lines and tags are matched by name, and values
    /// are put in the plant's units; a tag that was not stored is missing. One instance is filled again for each scan.
    /// </summary>
    public static async IAsyncEnumerable<Scan> ReadAsync(
        HistoryDatabase database,
        PlantDefinition plant,
        DateTimeOffset from,
        DateTimeOffset to,
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        await using var connection = await Explained(database.OpenAsync(cancellation).AsTask());
        var places = await Explained(FindPlacesAsync(connection, plant, cancellation));
        var byLayout = places.ToLookup(place => place.Layout);
        await using var command = connection.Command(
            "SELECT time, layout_id, tags, qualities FROM history.scans WHERE line_id = ANY($1) AND time BETWEEN $2 AND $3 ORDER BY time",
            [places.Select(place => place.Line).Distinct().ToArray(), from, to]);
        command.CommandTimeout = 0;
        await using var row = await Explained(command.ExecuteReaderAsync(cancellation));

        var scan = new Scan(plant);
        DateTimeOffset? origin = null;
        for (var hasRow = await Explained(row.ReadAsync(cancellation)); hasRow;)
        {
            scan.Time = row.GetTime(0);
            scan.Elapsed = scan.Time - (origin ??= scan.Time);
            Array.Fill(scan.Readings, Reading.Missing);
            do
            {
                Fill(scan, row, byLayout[row.GetInt32(1)]);
                hasRow = await Explained(row.ReadAsync(cancellation));
            }
            while (hasRow && row.GetTime(0) == scan.Time);

            yield return scan;
        }
    }

    private static void Fill(Scan scan, NpgsqlDataReader row, IEnumerable<Place> places)
    {
        var (values, qualities) = (row.GetFieldValue<double[]>(2), row.GetValue(3) as byte[]);
        foreach (var place in places)
        {
            scan.Readings[place.Tag] = new(
                (values[place.Slot] * place.Gain) + place.Shift, (Quality?)qualities?[place.Slot] ?? Quality.Good);
        }
    }

    private static async Task<Place[]> FindPlacesAsync(NpgsqlConnection connection, PlantDefinition plant, CancellationToken cancellation)
    {
        var tags = plant.Tags.ToDictionary(tag => tag.Name);
        var found = await connection.QueryAsync(
            FindColumns,
            [tags.Keys.ToArray(), plant.Lines.Select(line => line.Name).ToArray()],
            row =>
            {
                var tag = tags[row.GetString(3)];
                var (gain, shift) = row.GetString(4) == tag.Unit.Dimension.Name()
                    ? (row.GetDouble(5) / tag.Unit.Factor, tag.Unit.FromSi(row.GetDouble(6)))
                    : (1, 0); // The plant file had it as another kind of quantity, so the number is all that can be trusted.
                return new Place(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), tag.Index, gain, shift);
            },
            cancellation);
        return [.. found];
    }

    private sealed record Place(int Line, int Layout, int Slot, int Tag, double Gain, double Shift);
}
