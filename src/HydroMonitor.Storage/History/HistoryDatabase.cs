using System.Net.Sockets;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.History.Private;
using HydroMonitor.Storage.History.Schema;
using HydroMonitor.Storage.Local;
using Npgsql;

namespace HydroMonitor.Storage.History;

/// <summary>The way to the history: a server that the user named, or the data folder's private one.</summary>
internal sealed class HistoryDatabase : IAsyncDisposable
{
    private readonly PrivatePostgres? _private;
    private readonly IDisposable? _claim;
    private volatile NpgsqlDataSource? _source;
    private volatile NpgsqlDataSource? _pool;
    private NpgsqlConnectionStringBuilder? _settings;

    /// <exception cref="BadInputException">It is no connection string.</exception>
    public HistoryDatabase(string connectionString) => Use(connectionString);

    /// <summary>The server is started when it is first needed, and stopped with this object.</summary>
    public HistoryDatabase(PrivatePostgres server, IDisposable? claim = null) => (_private, _claim) = (server, claim);

    /// <summary>Whether it is a private server that has yet to be made.</summary>
    public bool IsNew => _private is { Exists: false };

    /// <summary>For a command that may run beside the service or without it. The schema is up to date on return.</summary>
    public static async Task<HistoryDatabase> ForCommandAsync(string dataPath, string? connectionString, CancellationToken cancellation)
    {
        var database = connectionString switch
        {
            ConnectionStrings.None => throw new BadInputException("This command needs a database, so --database cannot be 'none'."),
            null => JoinOrOwn(DataFolder.Open(dataPath)),
            _ => new HistoryDatabase(connectionString),
        };
        try
        {
            await using var connection = await database.PrepareAsync(cancellation);
            return database;
        }
        catch (Exception error)
        {
            await database.DisposeAsync();
            if (IsOutage(error))
            {
                throw new OperationFailedException($"PostgreSQL cannot be used. {Describe(error)}", error);
            }

            throw;
        }
    }

    /// <summary>Whether the database or the way to it failed, as against this program.</summary>
    public static bool IsOutage(Exception error) =>
        error is NpgsqlException or SocketException or TimeoutException || (error.InnerException is { } inner && IsOutage(inner));

    public static string Describe(Exception error)
    {
        var cause = error.GetBaseException();
        var text = cause is PostgresException refusal ? refusal.MessageText
            : cause is EndOfStreamException ? "The server closed the connection"
            : cause == error || error is OperationFailedException ? error.Message
            : $"{error.Message.TrimEnd('.')}: {cause.Message}";
        return $"{text.TrimEnd('.')}.";
    }

    /// <summary>Awaits a step of a command that reads history, and turns an outage into a sentence for its user.</summary>
    public static async ValueTask<T> Explained<T>(Task<T> step)
    {
        try
        {
            return await step;
        }
        catch (Exception error) when (IsOutage(error))
        {
            throw new OperationFailedException($"History cannot be read. {Describe(error)}", error);
        }
    }

    /// <summary>Starts the private server, creates the database and migrates it, as far as each is needed. One caller at a time.</summary>
    public async Task<NpgsqlConnection> PrepareAsync(CancellationToken cancellation)
    {
        if (_private is { IsRunning: false })
        {
            await _private.StartAsync(cancellation);
            Use(_private.ConnectionString);
        }

        var connection = await OpenOrCreateAsync(cancellation);
        try
        {
            await HistorySchema.MigrateAsync(connection, cancellation);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>A connection to a database that has been prepared.</summary>
    public ValueTask<NpgsqlConnection> OpenAsync(CancellationToken cancellation) =>
        (_source ?? throw NotStarted()).OpenConnectionAsync(cancellation);

    /// <summary>A pooled connection, for short reads.</summary>
    public ValueTask<NpgsqlConnection> BorrowAsync(CancellationToken cancellation) =>
        (_pool ?? throw NotStarted()).OpenConnectionAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        _source?.Dispose();
        _pool?.Dispose();
        if (_private is not null)
        {
            await _private.DisposeAsync();
        }

        _claim?.Dispose();
    }

    private static NpgsqlException NotStarted() => new("The private PostgreSQL has not been started.");

    private static HistoryDatabase JoinOrOwn(DataFolder folder)
    {
        var server = new PrivatePostgres(folder);
        return folder.TryClaim() is { } claim ? new(server, claim)
            : server.Exists ? new(server.ConnectionString)
            : throw new OperationFailedException($"The service that uses {folder.Path} has no private PostgreSQL. Give its --database.");
    }

    private void Use(string connectionString)
    {
        var (oldSource, oldPool) = (_source, _pool);
        _settings = ConnectionStrings.Parse(connectionString);
        try
        {
            _source = NpgsqlDataSource.Create(_settings);
            _pool = NpgsqlDataSource.Create(new NpgsqlConnectionStringBuilder(_settings.ConnectionString)
            {
                Pooling = true,
                MinPoolSize = 0,
                MaxPoolSize = 4,
                CancellationTimeout = 1000,
            });
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or FormatException)
        {
            throw new BadInputException($"The database's connection string cannot be used. {error.Message}", error);
        }

        oldSource?.Dispose();
        oldPool?.Dispose();
    }

    private async Task<NpgsqlConnection> OpenOrCreateAsync(CancellationToken cancellation)
    {
        try
        {
            return await OpenAsync(cancellation);
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InvalidCatalogName && _settings!.Database is { } name)
        {
            await using var server = new NpgsqlConnection(
                new NpgsqlConnectionStringBuilder(_settings.ConnectionString) { Database = "postgres" }.ToString());
            await server.OpenAsync(cancellation);
            await HistorySchema.EnsureDatabaseAsync(server, name, cancellation);
            return await OpenAsync(cancellation);
        }
    }
}
