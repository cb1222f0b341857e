using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Text;

/// <summary>Reads a whole file that a person wrote, such as a plant file, however their editor saved it.</summary>
internal static partial class TextFile
{
    /// <returns>The text, with line feeds for line ends, and plain spaces for the no-break ones that pasting brings.</returns>
    /// <exception cref="BadInputException">It cannot be read, is too large, or is in a code page that cannot be told.</exception>
    public static string Read(string path, int maxBytes)
    {
        var bytes = InputFile.Head(path, maxBytes + 1);
        if (bytes.Length > maxBytes)
        {
            throw new BadInputException($"{path}: it is larger than the limit of {maxBytes >> 20} MiB.");
        }

        var encoding = Encodings.Marked(bytes) ?? Encodings.Utf8OrWestern;
        if (encoding == Encodings.Utf8OrWestern && !Utf8.IsValid(bytes))
        {
            RefuseOtherCodePages(path, bytes);
        }

        var text = encoding.GetString(bytes).TrimStart('\uFEFF');
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new BadInputException($"{path}: it is not a text file.")
            : text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Replace('\u00A0', ' ');
    }

    // Western text has an accent here and there. Other scripts, read as Western, come out as runs of accents and stray signs.
    private static void RefuseOtherCodePages(string path, byte[] bytes)
    {
        foreach (var (index, line) in Encoding.Latin1.GetString(bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r')
            .Index())
        {
            var content = Encoding.Latin1.GetBytes(Comment().Replace(line, ""));
            if (!Utf8.IsValid(content) && NotWestern().IsMatch(Encodings.Utf8OrWestern.GetString(content)))
            {
                throw new BadInputException(
                    $"{path}:{index + 1}: the text is in a code page that the file does not name. Save the file as UTF-8.");
            }
        }
    }

    [GeneratedRegex(@"(^|[ \t])#.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"[^\x00-\x7F]{3}|[\x80-\x9Fƒˆ†‡‹¤¦¨¬¯¸]")]
    private static partial Regex NotWestern();
}
