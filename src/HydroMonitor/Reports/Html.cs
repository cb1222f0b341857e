using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace HydroMonitor.Reports;

/// <summary>Markup. Whatever is put into it is escaped, unless it is markup itself, so a name or a comment stays text.</summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));

    public static Html Empty => new(0, 0);

    public static Html Of(Html markup) => markup;

    public void AppendLiteral(string markup) => _text.Append(markup);

    public void AppendFormatted(Html markup) => _text.Append(markup._text);

    public void AppendFormatted(IEnumerable<Html> parts) => _text.AppendJoin('\n', parts);

    public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(long number) => _text.Append(number.ToString(CultureInfo.InvariantCulture));

    public override string ToString() => _text.ToString();
}
