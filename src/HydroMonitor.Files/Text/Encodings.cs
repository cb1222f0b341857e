using System.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Text;

/// <summary>Tells how a file's text is encoded.</summary>
internal static class Encodings
{
    // Cyrillic, Central European, Greek, Turkish, Baltic, the Chinese pair, Japanese, Korean, and DOS.
    private static readonly int[] CodePages = [1251, 1250, 1253, 1254, 1257, 936, 950, 932, 949, 866, 850];

    static Encodings()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Western = Encoding.GetEncoding(1252);
        Utf8OrWestern = Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new WesternFallback());
    }

    public static Encoding Western { get; }

    /// <summary>UTF-8, in which any byte that is not UTF-8 is read as Windows-1252; so it reads either, and a mix of both.</summary>
    public static Encoding Utf8OrWestern { get; }

    /// <exception cref="BadInputException">No encoding has the name.</exception>
    public static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name.ToUpperInvariant().Replace("CP", "", StringComparison.Ordinal), out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new BadInputException(
                $"--encoding '{name}' is not known. Try utf-8, utf-16, windows-1252, windows-1251, gbk or shift_jis.", error);
        }
    }

    /// <summary>The Unicode form that the first bytes show, by a byte-order mark or by the zeros of UTF-16; else null.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Utf8OrWestern,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>No file marks its code page, but the right one spells the names that the file is expected to hold.</summary>
    public static Encoding Spelling(byte[] head, IEnumerable<string> expected)
    {
        var telling = expected.Where(name => !Ascii.IsValid(name)).Take(50).ToList();
        return telling.Count == 0
            ? Utf8OrWestern
            : CodePages.Select(Encoding.GetEncoding).Prepend(Utf8OrWestern).MaxBy(encoding =>
            {
                var text = encoding.GetString(head);
                return telling.Count(name => text.Contains(name, StringComparison.OrdinalIgnoreCase));
            })!;
    }

    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private readonly char[] _letters = new char[4];
            private int _count;
            private int _next;

            public override int Remaining => _count - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_count, _next) = (Western.GetChars(bytesUnknown, _letters), 0);
                return true;
            }

            public override char GetNextChar() => _next < _count ? _letters[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && _next-- > 0;
        }
    }
}
