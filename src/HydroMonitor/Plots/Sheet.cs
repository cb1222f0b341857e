using System.Text;
using HydroMonitor.Monitoring;
using ScottPlot;
using SkiaSharp;

namespace HydroMonitor.Plots;

/// <summary>Turns charts into one image, each below the last. Sizes are those of one chart, in pixels.</summary>
internal static class Sheet
{
    private const int Width = 900;
    private const int Height = 440;

    /// <summary>Writes a .png or .svg file, and disposes of the charts.</summary>
    public static void Save(string path, IReadOnlyList<Chart> charts)
    {
        try
        {
            File.WriteAllBytes(path, Path.GetExtension(path).ToUpperInvariant() switch
            {
                ".PNG" => Png(charts, Width, Height),
                ".SVG" => Encoding.UTF8.GetBytes(Svg(charts, Width, Height)),
                _ => throw new BadInputException($"The plot's file '{path}' must end in .png or .svg."),
            });
        }
        catch (DirectoryNotFoundException)
        {
            throw new BadInputException($"The plot cannot be written to '{path}': its folder does not exist.");
        }
        finally
        {
            charts.ToList().ForEach(chart => chart.Dispose());
        }
    }

    public static byte[] Png(IReadOnlyList<Chart> charts, int width, int height)
    {
        using var surface = SKSurface.Create(new SKImageInfo(width, height * charts.Count));
        Draw(charts, surface.Canvas, width, height);
        using var image = surface.Snapshot();
        using var encoded = image.Encode();
        return encoded.ToArray();
    }

    public static string Svg(IReadOnlyList<Chart> charts, int width, int height)
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height * charts.Count), stream))
        {
            Draw(charts, canvas, width, height);
        }

        // The viewer sets the text of an SVG, and may lack our font.
        return Encoding.UTF8.GetString(stream.ToArray())
            .Replace($"font-family=\"{EmbeddedFont.Family}", $"font-family=\"{EmbeddedFont.Family}, Verdana, sans-serif", StringComparison.Ordinal);
    }

    private static void Draw(IReadOnlyList<Chart> charts, SKCanvas canvas, int width, int height)
    {
        foreach (var (row, chart) in charts.Index())
        {
            chart.Draw(canvas, new PixelRect(left: 0, right: width, bottom: (row + 1) * height, top: row * height));
        }
    }
}
