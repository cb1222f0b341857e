using System.Globalization;

namespace HydroMonitor.OpcUa;

internal static class PeerText
{
    private const int MaxLength = 200;

    /// <summary>Text that a server chose, made fit for one line of a log or a terminal.</summary>
    public static string Printable(string? text)
    {
        text ??= "";
        var shown = string.Concat(text.Take(MaxLength).Select(c => IsPrintable(c) ? c : '?'));
        return text.Length > MaxLength ? shown + "..." : shown;
    }

    public static bool IsPrintable(char c) => char.GetUnicodeCategory(c) is not
        (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);
}
