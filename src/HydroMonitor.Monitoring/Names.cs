using System.Collections.Frozen;
using System.Text.Json;

namespace HydroMonitor.Monitoring;

/// <summary>How enum members are spelled in plant files, JSON and SQL: <c>RestartRisk</c> is <c>restart-risk</c>.</summary>
internal static class Names
{
    public static string Name<T>(this T value) where T : struct, Enum => Cache<T>.NameOf[value];

    public static IReadOnlyDictionary<string, T> Of<T>() where T : struct, Enum => Cache<T>.ByName;

    private static class Cache<T> where T : struct, Enum
    {
        public static readonly Dictionary<string, T> ByName =
            Enum.GetValues<T>().ToDictionary(value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly FrozenDictionary<T, string> NameOf = ByName.ToFrozenDictionary(pair => pair.Value, pair => pair.Key);
    }
}
