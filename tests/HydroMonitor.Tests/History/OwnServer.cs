using System.Diagnostics;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.Local;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Tests.History;

/// <summary>A PostgreSQL that a test may stop, kill or copy. To a service it is any server that was given with --database.</summary>
internal sealed class OwnServer : IAsyncDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly PrivatePostgres _server;

    private OwnServer() => _server = new(DataFolder.Open(_folder.Path));

    public string Address => _server.ConnectionString;

    public int Port => _server.Access.Port;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static async Task<OwnServer> CreateAsync()
    {
        var server = new OwnServer();
        await server._server.StartAsync(Token);
        return server;
    }

    /// <summary>Kills every process of the server whose data folder this is.</summary>
    public static void Kill(string dataPath)
    {
        using var postmaster = Process.GetProcessById(int.Parse(File.ReadLines(LockFile(dataPath)).First(), provider: null));
        postmaster.Kill(entireProcessTree: true);
    }

    public static string LockFile(string dataPath) => Path.Combine(dataPath, "postgres/data/postmaster.pid");

    // The killed server's last processes may take a moment to let go of its memory.
    public Task StartAsync() =>
        Eventually.True("PostgreSQL starts", async () => await Record.ExceptionAsync(() => _server.StartAsync(Token)) is null);

    public ValueTask StopAsync() => _server.DisposeAsync();

    public void Kill() => Kill(_folder.Path);

    public Task<ProcessStartInfo> DescribeClientAsync(string program, params string[] arguments) =>
        _server.DescribeClientAsync(program, arguments, Token);

    /// <summary>Starts a replica, without whose answer this server confirms no commit.</summary>
    public async Task<OwnServer> AddSynchronousReplicaAsync()
    {
        var replica = new OwnServer();
        var copy = await DescribeClientAsync(
            "pg_basebackup",
            "-d",
            "",
            "-D",
            replica._folder.PathOf("postgres/data"),
            "--write-recovery-conf",
            "--checkpoint=fast",
            "--no-sync");
        await Programs.RunAsync(copy, Token);
        File.Copy(_folder.PathOf(PrivatePostgres.AccessFile), replica._folder.PathOf(PrivatePostgres.AccessFile));
        await replica._server.StartAsync(Token);
        await Query.RunAsync(Address, "ALTER SYSTEM SET synchronous_standby_names = '*'");
        await Query.RunAsync(Address, "SELECT pg_reload_conf()");
        await Query.EventuallyAsync(Address, "SELECT FROM pg_stat_replication WHERE sync_state = 'sync'");
        return replica;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _folder.Dispose();
    }
}
