using System.CommandLine;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Answers;

/// <summary>An option whose value carries its unit, as in <c>--flow "60 m3/h"</c>.</summary>
internal sealed class QuantityOption : Option<string?>
{
    private readonly Dimension _dimension;
    private readonly Bounds _bounds;

    public QuantityOption(string name, Dimension dimension, Bounds bounds, string description, string? byDefault = null)
        : base(name)
    {
        (_dimension, _bounds, Description) = (dimension, bounds, description);
        HelpName = dimension == Dimension.None ? "NUMBER" : QuantityText.Words(dimension).ToUpperInvariant();
        DefaultValueFactory = byDefault is null ? null : _ => byDefault;
    }

    /// <summary>In SI; null if it was not given.</summary>
    public double? In(ParseResult parsed) => parsed.GetValue(this) is { } text ? QuantityText.Parse(Name, text, _dimension, _bounds) : null;

    /// <summary>For an option that is required or has a default.</summary>
    public double ValueIn(ParseResult parsed) => In(parsed)!.Value;
}
