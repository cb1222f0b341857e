using System.Globalization;

namespace HydroMonitor.Files.Tables;

[Flags]
internal enum DecimalMark
{
    Point = 1,
    Comma = 2,
}

/// <summary>Reads a number as a spreadsheet shows it: 1234.5, 1 234,5, 1,234.5, −1.2E3.</summary>
internal static class NumberText
{
    public const DecimalMark Either = DecimalMark.Point | DecimalMark.Comma;
    private const int Longest = 64;
    private const int ExactDigits = 15;
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The marks under which the text is a number: both for 12 and for 1,234; neither for a word.</summary>
    public static DecimalMark MarksThatFit(ReadOnlySpan<char> text) =>
        (TryParse(text, DecimalMark.Point, out _) ? DecimalMark.Point : 0)
        | (TryParse(text, DecimalMark.Comma, out _) ? DecimalMark.Comma : 0);

    /// <param name="mark">With <see cref="Either"/>, a cell's last mark is its decimal mark.</param>
    /// <returns>False for anything but a finite number.</returns>
    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        var point = mark == DecimalMark.Comma || (mark == Either && text.LastIndexOf(',') > text.LastIndexOf('.')) ? ',' : '.';
        return TryPlain(text, point, out value) || TryDressed(text, point, out value);
    }

    // Up to 15 digits and their power of ten are both exact in a double, so their quotient is correctly rounded.
    private static bool TryPlain(ReadOnlySpan<char> text, char point, out double value)
    {
        value = double.NaN;
        var digits = text is ['-', .. var rest] ? rest : text;
        var (whole, pointAt) = (0L, -1);
        if (digits.Length is 0 or > ExactDigits)
        {
            return false;
        }

        for (var i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit(digits[i]))
            {
                whole = (whole * 10) + (digits[i] - '0');
            }
            else if (digits[i] == point && pointAt < 0 && digits.Length > 1)
            {
                pointAt = i;
            }
            else
            {
                return false;
            }
        }

        value = (digits.Length < text.Length ? -whole : whole) / PowersOfTen[pointAt < 0 ? 0 : digits.Length - pointAt - 1];
        return true;
    }

    private static bool TryDressed(ReadOnlySpan<char> text, char point, out double value)
    {
        value = double.NaN;
        if (text.Length is 0 or > Longest)
        {
            return false;
        }

        Span<char> plain = stackalloc char[Longest];
        var (length, run, isGrouped, isWhole) = (0, 0, false, true);
        foreach (var written in text)
        {
            var letter = written switch { '−' or '–' => '-', >= '！' and <= '～' => (char)(written - '！' + '!'), _ => written };
            if (letter != point && letter is ',' or '.' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’')
            {
                // A thousands mark follows one to three digits that do not begin with 0, and then every three.
                if (!isWhole || (isGrouped ? run != 3 : run is 0 or > 3 || plain[length - run] == '0'))
                {
                    return false;
                }

                (run, isGrouped) = (0, true);
                continue;
            }

            run += isWhole && char.IsAsciiDigit(letter) ? 1 : 0;
            isWhole &= letter != point && letter is not ('e' or 'E');
            plain[length++] = letter == point ? '.' : letter;
        }

        return (!isGrouped || run == 3)
            && double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
