using System.Diagnostics;
using HydroMonitor.Storage.History;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.Local;
using HydroMonitor.TestSupport;
using Npgsql;
using static HydroMonitor.Storage.Tests.History.Rig;

namespace HydroMonitor.Storage.Tests.History;

public sealed class PrivatePostgresTests
{
    [Fact]
    public async Task It_runs_under_an_awkward_closed_folder_and_comes_back_from_a_crash_with_its_data()
    {
        using var parent = new TemporaryFolder();
        var folder = DataFolder.Open(parent.PathOf($"it's a \"$long\" {new string('x', 150)}/däta"));
        await using var server = new PrivatePostgres(folder);
        await server.StartAsync(Token);
        await Query.RunAsync(server.ConnectionString, "CREATE TABLE kept AS SELECT 42 AS answer");
        var (lockFile, port) = (folder.PathOf("postgres/data/postmaster.pid"), server.Access.Port);

        var lines = await File.ReadAllLinesAsync(lockFile, Token);
        using (var postmaster = Process.GetProcessById(int.Parse(lines[0], provider: null)))
        {
            postmaster.Kill(entireProcessTree: true);
        }

        // After a reboot, the old process id may well be in use.
        await Eventually.True("the server is gone", () => !server.IsRunning);
        await File.WriteAllLinesAsync(lockFile, [$"{Environment.ProcessId}", .. lines[1..]], Token);
        await Eventually.True("the server starts again", async () => await Record.ExceptionAsync(() => server.StartAsync(Token)) is null);

        Assert.Equal(42, await Query.ValueAsync<int>(server.ConnectionString, "TABLE kept"));
        Assert.Equal(port, server.Access.Port);
        await server.DisposeAsync();
        Assert.False(File.Exists(lockFile));
    }

    [Fact]
    public async Task It_listens_on_loopback_alone_and_trusts_nobody()
    {
        var address = await TestPostgres.NewDatabaseAsync();

        Assert.Equal("127.0.0.1", await Query.ValueAsync<string>(address, "SHOW listen_addresses"));
        Assert.Equal("", await Query.ValueAsync<string>(address, "SHOW unix_socket_directories"));
        Assert.Equal(["scram-sha-256"], await Query.ColumnAsync<string>(address, "SELECT DISTINCT auth_method FROM pg_hba_file_rules"));
        var refusal = await Assert.ThrowsAsync<PostgresException>(
            () => Query.RunAsync(TestPostgres.With(address, settings => settings.Password = "wrong"), "SELECT"));
        Assert.Equal("password authentication failed for user \"hydromonitor\".", HistoryDatabase.Describe(refusal));
    }
}
