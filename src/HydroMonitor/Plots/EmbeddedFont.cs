using ScottPlot;
using SkiaSharp;

namespace HydroMonitor.Plots;

/// <summary>The one typeface of every chart. A server or a container often has no fonts, and Skia would then draw no text.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    public const string Family = "DejaVu Sans";

    private static readonly Lazy<SKTypeface> Typeface = new(Load);

    public static void Install()
    {
        ScottPlot.Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        ScottPlot.Fonts.Default = Family;
    }

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) => Typeface.Value;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Typeface.Value;

    private static SKTypeface Load()
    {
        using var file = typeof(EmbeddedFont).Assembly.GetManifestResourceStream("HydroMonitor.Plots.Fonts.DejaVuSans.ttf");
        return SKTypeface.FromData(SKData.Create(file));
    }
}
