using System.Diagnostics;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History.Schema;
using HydroMonitor.Storage.Local;
using Npgsql;

namespace HydroMonitor.Storage.History.Private;

/// <summary>
/// A PostgreSQL server under the data folder, for whoever has claimed that folder. It listens on loopback alone, and asks everyone
/// for a password. It never outlives the process that started it.
/// </summary>
internal sealed class PrivatePostgres(DataFolder folder) : IAsyncDisposable
{
    public const string FolderName = "postgres";
    public const string AccessFile = "postgres.json";
    public const string DatabaseName = "hydromonitor";

    private const string Owner = "hydromonitor";

    // A query over all time locks every day's partition, hence the many locks.
    private const string Settings = """

        listen_addresses = '127.0.0.1'
        unix_socket_directories = ''
        timezone = 'UTC'
        log_timezone = 'UTC'
        max_locks_per_transaction = 256
        logging_collector = on
        log_filename = '%a.log'
        log_truncate_on_rotation = on
        log_checkpoints = off
        jit = off

        """;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    private Process? _server;

    public bool Exists => File.Exists(InHome("data/PG_VERSION"));

    public bool IsRunning => _server is { HasExited: false };

    public ClusterAccess Access => ClusterAccess.Load(folder.PathOf(AccessFile));

    public string ConnectionString => ConnectionStringOf(DatabaseName);

    /// <summary>How to run one of PostgreSQL's clients, such as pg_dump, on the history.</summary>
    public async Task<ProcessStartInfo> DescribeClientAsync(string program, string[] arguments, CancellationToken cancellation)
    {
        var start = Programs.InCleanEnvironment(
            Path.Combine(await FindBinariesAsync(cancellation), program),
            ["-h", "127.0.0.1", "-p", $"{Access.Port}", "-U", Owner, "-d", DatabaseName, "-w", .. arguments]);
        start.Environment["PGPASSWORD"] = Access.OwnerPassword;
        return start;
    }

    /// <summary>Creates the cluster if need be, and returns once it takes connections.</summary>
    /// <exception cref="OperationFailedException">PostgreSQL is not installed, or does not start.</exception>
    public async Task StartAsync(CancellationToken cancellation)
    {
        await DisposeAsync();
        var home = new ClusterHome(InHome(""), await FindBinariesAsync(cancellation));
        if (!Exists)
        {
            await CreateAsync(home, cancellation);
        }

        await WaitForPredecessorAsync(cancellation);
        await home.HandOverAsync(cancellation);
        var access = Access.OnFreePort();
        if (access != Access)
        {
            access.Save(folder.PathOf(AccessFile));
        }

        _server = home.StartServer(["-D", home.Inside("data"), "-p", $"{access.Port}"]);
        try
        {
            await using var connection = await ConnectAsync(_server, cancellation);
            await EnsureReaderAsync(connection, access, cancellation);
            await HistorySchema.EnsureDatabaseAsync(connection, DatabaseName, cancellation);
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    /// <summary>Stops the server, which may be started again.</summary>
    public async ValueTask DisposeAsync()
    {
        using var server = Interlocked.Exchange(ref _server, null);
        if (server is not null)
        {
            server.StandardInput.Close();
            await server.WaitForExitAsync();
        }
    }

    private static Task<int> EnsureReaderAsync(NpgsqlConnection connection, ClusterAccess access, CancellationToken cancellation) =>
        connection.ExecuteAsync(
        $"""
        DO $$ BEGIN
            IF to_regrole('{HistorySchema.Reader}') IS NULL THEN
                CREATE ROLE {HistorySchema.Reader} LOGIN CONNECTION LIMIT 40 PASSWORD '{access.ReaderPassword}';
                ALTER ROLE {HistorySchema.Reader} SET statement_timeout = '30s';
                ALTER ROLE {HistorySchema.Reader} SET default_transaction_read_only = on;
            END IF;
        END $$
        """,
        [],
        cancellation);

    private Task<string> FindBinariesAsync(CancellationToken cancellation) =>
        PostgresBinaries.FindAsync(
            Exists && int.TryParse(File.ReadAllText(InHome("data/PG_VERSION")), out var major) ? major : null, cancellation);

    private string InHome(string name) => Path.Combine(folder.PathOf(FolderName), name);

    private string ConnectionStringOf(string database) => new NpgsqlConnectionStringBuilder
    {
        Host = "127.0.0.1",
        Port = Access.Port,
        Database = database,
        Username = Owner,
        Password = Access.OwnerPassword,
        SslMode = SslMode.Disable,

        // Whoever else might listen on the port must prove that it knows the password too.
        RequireAuth = "ScramSHA256",
    }.ConnectionString;

    // Made under a name of its own, so that an interrupted attempt is never taken for a cluster.
    private async Task CreateAsync(ClusterHome home, CancellationToken cancellation)
    {
        DataFolder.Open(InHome(""));
        foreach (var abandoned in Directory.GetDirectories(InHome(""), "draft-*"))
        {
            Directory.Delete(abandoned, recursive: true);
        }

        if (!File.Exists(folder.PathOf(AccessFile)))
        {
            ClusterAccess.Create().Save(folder.PathOf(AccessFile));
        }

        var draft = $"draft-{Guid.NewGuid():N}";
        PrivateFile.Replace(InHome("password"), Access.OwnerPassword);
        await home.HandOverAsync(cancellation);
        await home.RunAsync(
            "initdb",
            [
                "-D", home.Inside(draft), "-U", Owner, "--pwfile", home.Inside("password"),
                "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--data-checksums",
            ],
            cancellation);
        File.Delete(InHome("password"));
        await File.AppendAllTextAsync(InHome($"{draft}/postgresql.conf"), Settings, cancellation);
        Directory.Move(InHome(draft), InHome("data"));
    }

    // The server of a killed service may still be shutting down. After a crash its process id may be anyone's, which PostgreSQL
    // would take for a running server; ours is known by its command line.
    private async Task WaitForPredecessorAsync(CancellationToken cancellation)
    {
        var lockFile = InHome("data/postmaster.pid");
        while (OperatingSystem.IsLinux() && ReadOrNull(lockFile) is { } text)
        {
            if (ReadOrNull($"/proc/{text.Split('\n')[0]}/cmdline")?.EndsWith($"\0-p\0{Access.Port}\0", StringComparison.Ordinal) == true)
            {
                await Task.Delay(Poll, cancellation);
            }
            else if (ReadOrNull(lockFile) == text)
            {
                File.Delete(lockFile);
            }
        }
    }

    private async Task<NpgsqlConnection> ConnectAsync(Process server, CancellationToken cancellation)
    {
        var connectionString = ConnectionStrings.Parse(ConnectionStringOf("postgres")).ConnectionString;
        var errors = server.StandardError.ReadToEndAsync(CancellationToken.None);
        while (!server.HasExited)
        {
            if (ReadOrNull(InHome("data/postmaster.pid"))?.Contains("\nready", StringComparison.Ordinal) == true)
            {
                var connection = new NpgsqlConnection(connectionString);
                await connection.OpenAsync(cancellation);
                return connection;
            }

            await Task.Delay(Poll, cancellation);
        }

        var said = (await errors.WaitAsync(cancellation)).Trim().ReplaceLineEndings(" ");
        throw new OperationFailedException($"The private PostgreSQL did not start; its logs are in {InHome("data/log")}. {said}");
    }

    private static string? ReadOrNull(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
