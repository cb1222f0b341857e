using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Writing;
using Npgsql;
using static HydroMonitor.Storage.Tests.History.Rig;

namespace HydroMonitor.Storage.Tests.History;

public sealed class ScanWriterTests
{
    [Fact]
    public async Task Tags_read_back_exactly_in_their_own_unit_with_their_quality_and_signals_in_SI()
    {
        await using var rig = await StartAsync();
        var encoder = new ScanEncoder(EngineOf());

        await rig.WriteAsync(
            rig.Encode(encoder, Noon, Reading.Good(36), Reading.Good(0.123456789012345)),
            rig.Encode(encoder, Noon.AddSeconds(1), new Reading(37, Quality.Uncertain), Reading.Missing));

        Assert.Equal(
            ["L FT 36 good m3/h", "L PT 0.123456789012345 good bar", "L FT 37 uncertain m3/h", "L PT - bad bar"],
            await rig.RowsAsync(
                "SELECT line, signal, value, quality, unit FROM samples WHERE signal IN ('FT', 'PT') ORDER BY time, signal"));

        // The engine takes a few scans to trust a reading.
        await rig.WriteAsync(Enumerable.Range(2, 20).Select(i => rig.Encode(encoder, Noon.AddSeconds(i), Reading.Good(36))));
        Assert.Equal(["0.01 m3/s"], await rig.RowsAsync("SELECT value, unit FROM latest_samples WHERE signal = 'flow_m3_s'"));
    }

    [Fact]
    public async Task An_unknown_signal_is_null_and_an_unlimited_one_is_infinite()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();

        await rig.WriteAsync(
            rig.Encode(feed, Noon, float.NaN),
            rig.Encode(feed, Noon.AddSeconds(1), float.PositiveInfinity),
            rig.Encode(feed, Noon.AddSeconds(2), 1.1f));

        Assert.Equal(["- bad", "Infinity good", "1.1 good"], await rig.RowsAsync("SELECT value, quality FROM samples ORDER BY time"));
    }

    [Fact]
    public async Task Adding_removing_and_reordering_tags_leaves_old_history_readable()
    {
        await using var rig = await StartAsync();
        var changed = EngineOf(
            "DT: { unit: kg/m3 }, SPARE: {}, PT: { unit: kPa }", "L: { medium: m, density: DT, pump: { suction_pressure: PT } }");

        await rig.WriteAsync(
            rig.Encode(new ScanEncoder(EngineOf()), Noon, Reading.Good(36), Reading.Good(2)),
            rig.Encode(new ScanEncoder(changed), Noon.AddSeconds(1), Reading.Good(1800), Reading.Good(7), Reading.Good(250)));

        Assert.Equal(
            ["L FT 36 m3/h", "L PT 2 bar", "L DT 1800 kg/m3", "L PT 250 kPa", "- SPARE 7 "],
            await rig.RowsAsync("SELECT line, signal, value, unit FROM samples WHERE signal = upper(signal) ORDER BY time, signal"));
        Assert.Equal(["200", "250"], await rig.RowsAsync("SELECT mean FROM series('L', 'PT', $1, $2, '1 s')", Noon, Noon.AddMinutes(1)));
        Assert.Equal(
            ["200000", "250000"],
            await rig.RowsAsync("SELECT mean FROM series('L', 'PT', $1, $2, '1 s', si => true)", Noon, Noon.AddMinutes(1)));
        Assert.Equal(
            ["03-10 12:00:00 False", "03-10 12:00:01 True"],
            await rig.RowsAsync("SELECT first_scan, text LIKE '%SPARE%' FROM plant_versions ORDER BY 1"));
    }

    [Fact]
    public async Task Times_are_stored_in_UTC_to_the_microsecond_whatever_their_offset_and_the_servers_zone()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();
        var lateEvening = new DateTimeOffset(2025, 3, 11, 1, 59, 59, TimeSpan.FromHours(2)).AddTicks(9_999_999);

        await rig.WriteAsync(rig.Encode(feed, lateEvening, 1), rig.Encode(feed, new(1998, 1, 1, 0, 0, 0, TimeSpan.Zero), 2));

        Assert.Equal(["Asia/Kathmandu"], await rig.RowsAsync("SHOW timezone"));
        Assert.Equal(
            ["01-01 00:00:00 history.scans_19980101", "03-10 23:59:59.999999 history.scans_20250310"],
            await rig.RowsAsync("SELECT time, tableoid::regclass::text FROM history.scans ORDER BY time"));
    }

    [Fact]
    public async Task A_clock_that_is_set_back_loses_no_scan()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();

        await rig.WriteAsync(rig.Encode(feed, Noon, 1), rig.Encode(feed, Noon.AddSeconds(1), 2));
        await rig.WriteAsync(rig.Encode(feed, Noon, 3), rig.Encode(feed, Noon.AddSeconds(1), 4));

        Assert.Equal(["1", "2", "3", "4"], await rig.RowsAsync("SELECT value FROM samples ORDER BY value"));
    }

    [Fact]
    public async Task A_commit_whose_answer_is_lost_is_not_written_twice()
    {
        await using var rig = await StartAsync();
        var feed = SignalFeed();
        EncodedScan[] scans = [.. Enumerable.Range(1, 3).Select(i => rig.Encode(feed, Noon.AddSeconds(i), i))];
        await using var relay = new Relay(rig.Address);
        await using var connection = new NpgsqlConnection(ConnectionStrings.Parse(relay.Address).ConnectionString);
        await connection.OpenAsync(Token);
        var writer = new ScanWriter(connection, rig.Worker);
        await writer.EnterAsync(feed, Token);

        relay.LoseNextCommitsAnswer();
        await Assert.ThrowsAsync<NpgsqlException>(() => writer.WriteAsync(scans[..2], Token));
        Assert.Equal(["1", "2"], await rig.RowsAsync("SELECT value FROM samples ORDER BY time"));

        Assert.Equal(new WriteCounts(Added: 1, AlreadyStored: 2, Rejected: 0), await rig.WriteAsync(scans));
        Assert.Equal(["1", "2", "3"], await rig.RowsAsync("SELECT value FROM samples ORDER BY time"));
    }

    [Fact]
    public async Task A_rejected_record_is_set_aside_once_and_the_others_are_stored()
    {
        await using var rig = await StartAsync();
        await rig.RowsAsync("ALTER TABLE history.scans ADD CONSTRAINT not_13 CHECK (signals[1] <> 13)");
        var feed = SignalFeed();
        EncodedScan[] scans = [.. Enumerable.Range(1, 20).Select(i => rig.Encode(feed, Noon.AddSeconds(i), i))];

        Assert.Equal(new WriteCounts(Added: 19, AlreadyStored: 0, Rejected: 1), await rig.WriteAsync(scans));
        await rig.WriteAsync(scans);

        Assert.Equal([$"19 {210 - 13}"], await rig.RowsAsync("SELECT count(*), sum(value) FROM samples"));
        Assert.Equal(
            ["scans True L"], await rig.RowsAsync("SELECT target, problem LIKE '%not_13%', record::json->>'line' FROM rejected_records"));
    }

    [Fact]
    public async Task A_passing_failure_sets_nothing_aside()
    {
        await using var rig = await StartAsync();
        await rig.RowsAsync("""
            CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
            CREATE TRIGGER no_room BEFORE INSERT ON history.scans EXECUTE FUNCTION no_room()
            """);
        var scan = rig.Encode(SignalFeed(), Noon, 1);

        Assert.Equal(PostgresErrorCodes.DiskFull, (await Assert.ThrowsAsync<PostgresException>(() => rig.WriteAsync(scan))).SqlState);
        await rig.RowsAsync("DROP TRIGGER no_room ON history.scans");
        await rig.Connection.CloseAsync();
        await rig.Connection.OpenAsync(Token);

        Assert.Equal(new WriteCounts(Added: 1, AlreadyStored: 0, Rejected: 0), await rig.WriteAsync(scan));
    }

    [Fact]
    public async Task An_import_done_twice_changes_nothing_and_reads_back_under_a_changed_plant()
    {
        await using var rig = await StartAsync();
        async Task<ImportResult> ImportAsync(int scans)
        {
            var engine = EngineOf();
            await using var import = await HistoryImport.BeginAsync(rig.Database, engine, Token);
            for (var i = 0; i < scans; i++)
            {
                await import.AddAsync(
                    Evaluate(engine, Noon.AddSeconds(i).AddTicks(7), Reading.Good(36), new(i, Quality.Uncertain)), [], Token);
            }

            return await import.CompleteAsync(Token);
        }

        Assert.Equal(
            [new(2, 0, 0), new(0, 2, 0), new(1, 2, 0)],
            new ImportResult[] { await ImportAsync(2), await ImportAsync(2), await ImportAsync(3) });
        Assert.Equal(["3 2"], await rig.RowsAsync("SELECT scans, (SELECT count(*) FROM plant_versions) FROM history.hours"));

        var changed = EngineOf("NEW: {}, PT: { unit: kPa }", "L: { medium: m, pump: { suction_pressure: PT } }").Plant;
        var read = await StoredScans.ReadAsync(rig.Database, changed, Noon.AddSeconds(1), Noon.AddHours(1), Token)
            .Select(scan => (scan.Time, scan.Elapsed.TotalSeconds, scan.Readings[0], scan.Readings[1])).ToListAsync(Token);
        Assert.Equal(
            [(Noon.AddSeconds(1), 0, Reading.Missing, new(100, Quality.Uncertain)), (Noon.AddSeconds(2), 1, Reading.Missing, new(200, Quality.Uncertain))],
            read);
    }
}
