using System.Text.Json;

namespace HydroMonitor.Tests.Commands;

/// <summary>Reads the JSON of <c>calc</c> and <c>fit</c>.</summary>
internal static class AnswerJson
{
    public static double Figure(this JsonElement answer, string key) => answer.GetProperty(key).GetDouble();

    public static string? Word(this JsonElement answer, string key) => answer.GetProperty(key).GetString();

    public static bool IsNull(this JsonElement answer, string key) => answer.GetProperty(key).ValueKind == JsonValueKind.Null;

    public static List<JsonElement> Rows(this JsonElement answer, string key) => [.. answer.GetProperty(key).EnumerateArray()];

    public static void Has(this JsonElement answer, string key, double expected, double relative = 1e-6) =>
        Assert.Equal(expected, answer.Figure(key), relative * Math.Abs(expected));

    public static void Warns(this JsonElement answer, string words) =>
        Assert.Contains(words, string.Join('\n', answer.Rows("warnings")), StringComparison.Ordinal);
}
