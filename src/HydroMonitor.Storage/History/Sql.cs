using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Npgsql;

namespace HydroMonitor.Storage.History;

/// <summary>Runs statements whose arguments are <c>$1</c>, <c>$2</c> and so on.</summary>
internal static class Sql
{
    /// <summary>Records travel as JSON whose fields are named as their table's columns.</summary>
    public static JsonSerializerOptions Json { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new TextConverter(), new TimeConverter() },
    };

    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, object?[] arguments)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (var argument in arguments)
        {
            command.Parameters.Add(new() { Value = Storable(argument) });
        }

        return command;
    }

    /// <returns>The number of rows changed.</returns>
    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection, string sql, object?[] arguments, CancellationToken cancellation)
    {
        await using var command = connection.Command(sql, arguments);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection, string sql, object?[] arguments, Func<NpgsqlDataReader, T> read, CancellationToken cancellation)
    {
        await using var command = connection.Command(sql, arguments);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        List<T> rows = [];
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public static async Task<T> ScalarAsync<T>(
        this NpgsqlConnection connection, string sql, object?[] arguments, CancellationToken cancellation) =>
        (await connection.QueryAsync(sql, arguments, row => row.GetFieldValue<T>(0), cancellation))[0];

    public static DateTimeOffset GetTime(this NpgsqlDataReader row, int column) => row.GetFieldValue<DateTimeOffset>(column);

    /// <summary>An id that the same content always gets.</summary>
    public static Guid Fingerprint(string content) => new(SHA256.HashData(Encoding.UTF8.GetBytes(content)).AsSpan(0, 16), bigEndian: true);

    /// <summary>In UTC and whole microseconds, as PostgreSQL keeps it. Left to itself it would round text, and Npgsql would cut.</summary>
    public static DateTimeOffset Stored(this DateTimeOffset time) => time.Floor(TimeSpan.FromMicroseconds(1));

    public static DateTimeOffset Floor(this DateTimeOffset time, TimeSpan width) =>
        new(time.UtcTicks - (time.UtcTicks % width.Ticks), TimeSpan.Zero);

    private static object Storable(object? argument) => argument switch
    {
        null => DBNull.Value,
        DateTimeOffset time => time.Stored(),
        string text => Storable(text),
        _ => argument,
    };

    // PostgreSQL's text cannot hold the character zero.
    private static string Storable(string text) => text.Replace('\0', '\uFFFD');

    private sealed class TextConverter : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Storable(value));
    }

    private sealed class TimeConverter : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDateTimeOffset();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Stored());
    }
}
