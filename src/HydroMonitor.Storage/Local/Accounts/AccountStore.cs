using HydroMonitor.Monitoring;
using Microsoft.Data.Sqlite;

namespace HydroMonitor.Storage.Local.Accounts;

/// <summary>Users and API tokens, in accounts.db. Nothing is cached, so a running service obeys the command line at once.</summary>
internal sealed class AccountStore(DataFolder folder) : IDisposable
{
    private const string FileName = "accounts.db";
    private const string Users = "SELECT name, role, password_hash, stamp, created FROM users";
    private const string Tokens = "SELECT name, role, hash, created, expires FROM tokens";

    // A key is its name in capitals. Times are seconds since 1970.
    private static readonly string[] Migrations =
    [
        """
        CREATE TABLE users (
            key TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL, password_hash TEXT NOT NULL, stamp TEXT NOT NULL, created INTEGER NOT NULL);
        CREATE TABLE tokens (
            key TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL, hash TEXT NOT NULL UNIQUE, created INTEGER NOT NULL, expires INTEGER);
        CREATE TABLE ended_sessions (id TEXT PRIMARY KEY, keep_until INTEGER NOT NULL)
        """,
    ];

    private readonly Lock _turn = new();
    private readonly SqliteConnection _database = OpenPrivately(folder);

    public IReadOnlyList<UserAccount> ListUsers() => Query($"{Users} ORDER BY key", ToUser);

    public UserAccount? FindUser(string name) => Query($"{Users} WHERE key = $1", ToUser, KeyOf(name)).SingleOrDefault();

    /// <returns>False where the name is taken.</returns>
    public bool Add(UserAccount user) => Change(
        "INSERT OR IGNORE INTO users VALUES ($1, $2, $3, $4, $5, $6)",
        KeyOf(user.Name), user.Name, user.Role.Name(), user.PasswordHash, user.Stamp, user.CreatedAt.ToUnixTimeSeconds());

    public void SetRole(string name, Role role) => Change("UPDATE users SET role = $2 WHERE key = $1", KeyOf(name), role.Name());

    public void SetPassword(string name, string hash, string stamp) =>
        Change("UPDATE users SET password_hash = $2, stamp = $3 WHERE key = $1", KeyOf(name), hash, stamp);

    public void RemoveUser(string name) => Change("DELETE FROM users WHERE key = $1", KeyOf(name));

    public IReadOnlyList<TokenAccount> ListTokens() => Query($"{Tokens} ORDER BY key", ToToken);

    public TokenAccount? FindToken(string hash) => Query($"{Tokens} WHERE hash = $1", ToToken, hash).SingleOrDefault();

    /// <returns>False where the name is taken.</returns>
    public bool Add(TokenAccount token) => Change(
        "INSERT OR IGNORE INTO tokens VALUES ($1, $2, $3, $4, $5, $6)",
        KeyOf(token.Name), token.Name, token.Role.Name(), token.Hash, token.CreatedAt.ToUnixTimeSeconds(), token.ExpiresAt?.ToUnixTimeSeconds());

    public bool RemoveToken(string name) => Change("DELETE FROM tokens WHERE key = $1", KeyOf(name));

    /// <summary>It is sign-outs that are kept, not sign-ins, so that a full disk locks nobody out.</summary>
    /// <param name="lifetime">How long a copy of the session's cookie could still be valid.</param>
    public void EndSession(string id, DateTimeOffset now, TimeSpan lifetime) => Change(
        "DELETE FROM ended_sessions WHERE keep_until < $2; REPLACE INTO ended_sessions VALUES ($1, $3)",
        id, now.ToUnixTimeSeconds(), (now + lifetime).ToUnixTimeSeconds());

    public bool HasEnded(string session) => Query("SELECT 1 FROM ended_sessions WHERE id = $1", _ => true, session).Count > 0;

    public void Dispose()
    {
        lock (_turn)
        {
            _database.Dispose();
        }
    }

    // A folder that the user made beforehand may be open to others. SQLite gives its side files the mode of this one.
    private static SqliteConnection OpenPrivately(DataFolder folder)
    {
        if (!OperatingSystem.IsWindows() && !File.Exists(folder.PathOf(FileName)))
        {
            using var empty = new FileStream(folder.PathOf(FileName), new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Write,
                Share = FileShare.ReadWrite,
                UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
            });
        }

        return LocalDatabase.Open(folder, FileName, Migrations);
    }

    private static string KeyOf(string name) => name.ToUpperInvariant();

    private static UserAccount ToUser(SqliteDataReader row) =>
        new(row.GetString(0), Names.Of<Role>()[row.GetString(1)], row.GetString(2), row.GetString(3), TimeAt(row, 4));

    private static TokenAccount ToToken(SqliteDataReader row) =>
        new(row.GetString(0), Names.Of<Role>()[row.GetString(1)], row.GetString(2), TimeAt(row, 3), row.IsDBNull(4) ? null : TimeAt(row, 4));

    private static DateTimeOffset TimeAt(SqliteDataReader row, int column) => DateTimeOffset.FromUnixTimeSeconds(row.GetInt64(column));

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> arguments)
    {
        lock (_turn)
        {
            return _database.Query(sql, read, arguments);
        }
    }

    private bool Change(string sql, params ReadOnlySpan<object?> arguments)
    {
        lock (_turn)
        {
            try
            {
                return _database.Execute(sql, arguments) > 0;
            }
            catch (SqliteException error)
            {
                throw new OperationFailedException($"{_database.DataSource} cannot be written. {error.Message}", error);
            }
        }
    }
}
