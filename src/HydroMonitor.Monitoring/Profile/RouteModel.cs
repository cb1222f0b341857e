using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Calibration;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Monitoring.Profile;

/// <summary>
/// The shape of a line's loss, before calibration. Its points are the taps and, where pipe follows the last one, the open outlet;
/// span <c>i</c> runs from point <c>i</c> to the next.
/// </summary>
internal sealed class RouteModel
{
    public const string Outlet = "outlet";

    // Turbulent flow in a smooth pipe, for a medium that has no model. The line's own data bend it from there.
    public const double LearnedExponent = 1.8;

    private readonly Stretch[] _stretches;

    public RouteModel(LineDefinition line, Stretch[] stretches, bool hasFlowmeter)
    {
        _stretches = stretches;
        var taps = line.Route.Taps;
        var hasGeometry = line.Route.Elements.Count > 0 && stretches.Skip(1).SkipLast(1).All(stretch => stretch.Elements.Length > 0);
        Medium = hasFlowmeter && hasGeometry ? line.Medium.Model : null;
        HasTail = Medium is not null && taps.Count > 0 && stretches[^1].Length > 0;
        Points = [.. taps.Select(tap => tap.Tag.Name), .. HasTail ? [Outlet] : Array.Empty<string>()];
        Spans = Math.Max(0, Points.Length - 1);
    }

    /// <summary>Null where the loss is learned from the line alone.</summary>
    public IMedium? Medium { get; }

    public bool HasTail { get; }

    public string[] Points { get; }

    public int Spans { get; }

    public Stretch StretchOf(int span) => _stretches[span + 1];

    public string NameOf(int from, int to) => $"{Points[from]}..{Points[to]}";

    /// <summary>The points that a name from <see cref="NameOf"/> joins; -1 for one that this route does not have.</summary>
    public (int From, int To) EndsOf(string name) => (
        Array.FindIndex(Points, point => name.StartsWith($"{point}..", StringComparison.Ordinal)),
        Array.FindIndex(Points, point => name.EndsWith($"..{point}", StringComparison.Ordinal)));

    /// <summary>In Pa; for a learned medium the friction is only in proportion to the real one.</summary>
    public (double Friction, double StaticHead) Loss(int span, in FlowConditions conditions) =>
        Medium is null ? (Math.Pow(conditions.Flow, LearnedExponent), 0) : StretchOf(span).Loss(Medium, conditions);

    /// <summary>Each span's loss with the line full of what it carried, on average, while it learned.</summary>
    public (double Friction, double StaticHead)[] LossesAt(Baseline baseline)
    {
        var losses = new (double Friction, double StaticHead)[Spans];
        var conditions = MeanOf(baseline);
        for (var span = Spans - 1; span >= 0; span--)
        {
            losses[span] = Loss(span, conditions);
            conditions = conditions with { OutletPressure = conditions.OutletPressure + losses[span].Friction + losses[span].StaticHead };
        }

        return losses;
    }

    public static FlowConditions MeanOf(Baseline baseline) =>
        new(baseline.Flows?.Mean ?? 1, baseline.Density?.Mean, baseline.Temperature, baseline.Ph, baseline.SolidsRate?.Mean);
}
