using System.Text.Json;
using System.Text.Json.Serialization;
using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Storage.Local.Alarms;

/// <summary>An alarm as the journal keeps it. The names of <see cref="Alarm"/>'s properties are thereby a stored format, which a test holds.</summary>
internal static class StoredAlarm
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,

        // One stray infinity must not keep a whole batch out of the journal.
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static string Write(Alarm alarm) => JsonSerializer.Serialize(alarm, Options);

    public static Alarm Read(string json) => JsonSerializer.Deserialize<Alarm>(json, Options)!;
}
