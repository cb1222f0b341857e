using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Writing;
using HydroMonitor.TestSupport;
using Npgsql;
using static HydroMonitor.Storage.Tests.History.Rig;

namespace HydroMonitor.Storage.Tests.History;

public sealed class DatabaseTests
{
    [Fact]
    public async Task Programs_that_start_together_create_and_migrate_the_database_once()
    {
        var address = TestPostgres.With(await TestPostgres.NewDatabaseAsync(), settings => settings.Database += " \"missing\"");

        await Task.WhenAll(Enumerable.Range(0, 3).Select(async _ =>
        {
            await using var database = await HistoryDatabase.ForCommandAsync("unused", address, Token);
        }));

        Assert.Equal(
            ["time", "line", "signal", "value", "quality", "unit"],
            await Query.ColumnAsync<string>(
                address, "SELECT attname::text FROM pg_attribute WHERE attrelid = 'samples'::regclass ORDER BY attnum"));
    }

    [Fact]
    public async Task A_newer_schema_is_refused()
    {
        await using var rig = await StartAsync();
        await rig.RowsAsync("INSERT INTO history.migrations VALUES ('9999-future', '99')");

        var refusal = await Assert.ThrowsAsync<HistoryRefusedException>(() => rig.Database.PrepareAsync(Token));

        Assert.Contains("newer HydroMonitor (to '9999-future')", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_reader_sees_every_view_and_can_change_nothing()
    {
        await using var rig = await StartAsync();
        await rig.WriteAsync(rig.Encode(SignalFeed(), Noon, 5));
        var reader = await TestPostgres.AsReaderAsync(rig.Address);

        foreach (var view in await rig.RowsAsync("SELECT viewname FROM pg_views WHERE schemaname = 'public'"))
        {
            await Query.RunAsync(reader, $"TABLE {view}");
        }

        Assert.Equal(5, await Query.ValueAsync<double>(reader, "SELECT mean FROM series('L', 's', $1, $1 + '1 h')", Noon));
        Assert.Equal("30s", await Query.ValueAsync<string>(reader, "SHOW statement_timeout"));
        foreach (var change in new[] { "DELETE FROM alarm_events", "DELETE FROM history.scans", "CREATE TABLE public.mine ()", "DROP VIEW samples" })
        {
            var refusal = await Assert.ThrowsAsync<PostgresException>(() => Query.RunAsync(reader, $"BEGIN READ WRITE; {change}"));
            Assert.Equal(PostgresErrorCodes.InsufficientPrivilege, refusal.SqlState);
        }
    }

    [Fact]
    public async Task A_line_is_refused_to_a_second_worker_until_the_first_lets_go_of_it()
    {
        await using var rig = await StartAsync();
        await using var second = await rig.Database.OpenAsync(Token);
        var rival = Guid.NewGuid();
        await LineClaims.ClaimAsync(rig.Connection, rig.Worker, "North", ["a", "b"], Token);

        var refusal = await Assert.ThrowsAsync<HistoryRefusedException>(
            () => LineClaims.ClaimAsync(second, rival, "South", ["b", "c"], Token));
        Assert.StartsWith(
            "The line 'b' is already monitored by another HydroMonitor on this database: 'North' on ",
            refusal.Message,
            StringComparison.Ordinal);

        await LineClaims.ClaimAsync(rig.Connection, rig.Worker, "North", ["a"], Token);
        await LineClaims.ClaimAsync(second, rival, "South", ["b", "c"], Token);
        Assert.Equal(
            ["a North", "b South", "c South"], await rig.RowsAsync("SELECT line, site FROM lines JOIN workers USING (worker) ORDER BY 1"));

        await rig.RowsAsync("SELECT pg_terminate_backend($1, 60000)", rig.Connection.ProcessID);
        await LineClaims.ClaimAsync(second, rival, "South", ["a"], Token);
        Assert.Equal(["a South"], await rig.RowsAsync("SELECT line, site FROM lines JOIN workers USING (worker)"));
    }

    [Fact]
    public void A_URL_is_a_connection_string_too()
    {
        var settings = ConnectionStrings.Parse("postgresql://mon%20itor:p%40ss:word@db.example:6432/plant?sslmode=verify-full");

        Assert.Equal(
            ("mon itor", "p@ss:word", "db.example", 6432, "plant", SslMode.VerifyFull),
            (settings.Username, settings.Password, settings.Host, settings.Port, settings.Database, settings.SslMode));
    }

    [Theory]
    [InlineData("Password=hunter2")]
    [InlineData("Hots=db;Password=hunter2")]
    [InlineData("Host=db;Port=many;Password=hunter2")]
    [InlineData("host=db password=hunter2 dbname=plant")]
    [InlineData("postgres://me:hunter2@db:port/plant")]
    [InlineData("hunter2")]
    [InlineData("")]
    public void A_wrong_connection_string_is_bad_input_and_is_not_repeated(string text)
    {
        var refusal = Assert.Throws<BadInputException>(() => new HistoryDatabase(text));

        Assert.Contains("Write it as", refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", refusal.ToString(), StringComparison.Ordinal);
    }
}
