using System.Globalization;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Api;

/// <summary>Checks the fields and parameters of a request. Each refusal is a <see cref="BadInputException"/> that names its field.</summary>
internal static class Fields
{
    private const int LongestText = 1000;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd"];

    public static string RequiredText(string field, string? text) => OptionalText(field, text) ?? throw new BadInputException($"'{field}' must be given.");

    /// <summary>A reason or a comment, trimmed; null where it is blank.</summary>
    public static string? OptionalText(string field, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Length > LongestText ? throw new BadInputException($"'{field}' may have at most {LongestText} characters.")
        : text.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t'))
            ? throw new BadInputException($"'{field}' may hold no control characters but line breaks and tabs.")
        : text.Trim();

    public static void CheckLimit(int limit, int most)
    {
        if (limit < 1 || limit > most)
        {
            throw new BadInputException($"'limit' must be from 1 to {most}.");
        }
    }

    public static TimeSpan Seconds(string field, double? seconds, TimeSpan shortest, TimeSpan longest) =>
        seconds >= shortest.TotalSeconds && seconds <= longest.TotalSeconds
            ? TimeSpan.FromSeconds(seconds.Value)
            : throw new BadInputException($"'{field}' must be from {shortest.TotalSeconds} to {longest.TotalSeconds} seconds.");

    /// <param name="zone">That of a time which names none.</param>
    public static DateTimeOffset? OptionalTime(string field, string? text, TimeZoneInfo zone)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var isTime = DateTime.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time);
        return isTime && time.Year is >= 1970 and < 9999
            ? new DateTimeOffset(time, time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : zone.GetUtcOffset(time))
            : throw new BadInputException($"'{field}' must be an ISO 8601 time, such as 2026-03-01T06:00:00Z.");
    }
}
