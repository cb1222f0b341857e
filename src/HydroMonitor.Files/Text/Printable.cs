namespace HydroMonitor.Files.Text;

/// <summary>Makes a file's text fit to stand in a message.</summary>
internal static class Printable
{
    private const int Longest = 80;

    /// <summary>In quotes, cut short, and with no character that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text) => $"'{Line(text.Length > Longest ? $"{text[..Longest]}…" : text.ToString())}'";

    /// <summary>With a space for each control character, and for Unicode's own line and paragraph separators.</summary>
    public static string Line(string text) => string.Concat(text.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? ' ' : letter));

    /// <summary>"1 row", "12,000 rows".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>The first few names, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(8).Select(Line)) + (names.Count > 8 ? $" and {names.Count - 8:N0} more" : "");

    /// <summary>A time in UTC, to the second.</summary>
    public static string Time(DateTimeOffset time) => $"{time.UtcDateTime:yyyy-MM-dd'T'HH:mm:ss'Z'}";
}
