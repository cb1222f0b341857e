using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Lines;

/// <summary>How a signal follows from a line. The function captures nothing, so all lines share it.</summary>
/// <param name="Span">The segment that it is for, if any.</param>
internal readonly record struct Formula(Func<LineState, int, double> Function, int Span)
{
    public double Of(LineState line) => Function(line, Span);
}

/// <summary>Which computed signals a line's instruments allow, and what each is.</summary>
internal static class SignalFormulas
{
    public static List<(SignalDefinition Definition, Formula Formula)> For(LineState state)
    {
        List<(SignalDefinition, Formula)> signals = [];
        void Add(bool applies, string name, Dimension dimension, Func<LineState, int, double> function, int span = 0)
        {
            if (applies)
            {
                signals.Add((new(name, dimension), new(function, span)));
            }
        }

        var (isMetered, hasLoss) = (state.Feed.HasFlowmeter, state.Profile.Model.Spans > 0);
        var hasVelocity = isMetered && (state.Contents.Area is not null || state.Carrying is not null);
        Add(true, SignalNames.State, Dimension.None, static (line, _) => line.Operation.Mode == LineMode.Unknown ? double.NaN : (int)line.Operation.Mode);
        Add(isMetered, SignalNames.Flow, Dimension.Flow, static (line, _) => line.Feed.Flow);
        Add(hasVelocity, SignalNames.Velocity, Dimension.Velocity, static (line, _) => line.Carrying?.Velocity ?? line.Feed.Flow / line.Contents.Area!.Value);
        Add(state.Carrying is not null, SignalNames.CriticalVelocity, Dimension.Velocity, static (line, _) => line.Carrying!.CriticalVelocity);

        Add(hasLoss, SignalNames.Loss, Dimension.Pressure, static (line, _) => Loss(line, 0, line.MeasuredSpans));
        Add(hasLoss, SignalNames.ExpectedLoss, Dimension.Pressure, static (line, _) => Expected(line, line.MeasuredSpans));
        Add(hasLoss, SignalNames.LossRatio, Dimension.None, static (line, _) => line.LossRatio);
        foreach (var (index, segment) in state.Definition.Route.Segments.Index())
        {
            Add(true, SignalNames.Of(segment, SignalNames.Loss), Dimension.Pressure, static (line, span) => Loss(line, span, span + 1), index);
            Add(true, SignalNames.Of(segment, SignalNames.ExpectedLoss), Dimension.Pressure, static (line, span) => line.Profile.Spans[span].Expected, index);
            Add(true, SignalNames.Of(segment, SignalNames.LossRatio), Dimension.None, Ratio, index);
        }

        var (gels, hasLimit) = (state.Restart is not null && state.Definition.Medium.Model is ViscousMedium, state.MaxPressure is not null);
        Add(gels && hasLimit, SignalNames.SafeStop, Dimension.Time, static (line, _) => IfKnown(line, line.Restart!.SafeStop));
        Add(gels, SignalNames.RestartPressure, Dimension.Pressure, static (line, _) => IfKnown(line, line.Restart!.Pressure));
        Add(hasLimit, SignalNames.PressureLimit, Dimension.Pressure, static (line, _) => line.MaxPressure!.Value);
        Add(state.Restart is not null, SignalNames.StoppedFor, Dimension.Time, static (line, _) => IfKnown(line, line.Operation.RestedFor));

        Add(state.Balance is not null, SignalNames.FlowImbalance, Dimension.Fraction, static (line, _) => line.Balance!.Imbalance);
        Add(state.Suction is { HasInlet: true }, SignalNames.InletRatio, Dimension.None, static (line, _) => line.Suction!.InletRatio);
        Add(state.SuctionTaps.HasShare, SignalNames.MakeupRatio, Dimension.None, static (line, _) => line.Suction!.Makeup.Ratio);
        Add(state.Vacuum is not null, SignalNames.Vacuum, Dimension.Pressure, static (line, _) => line.Vacuum!.Value);
        return signals;
    }

    private static double IfKnown(LineState line, double value) => line.Operation.Mode == LineMode.Unknown && line.Memory.Stop is null ? double.NaN : value;

    private static double Loss(LineState line, int from, int to)
    {
        var loss = line.Profile.Pressure(from) - line.Profile.Pressure(to);
        foreach (var span in line.Profile.Spans[from..to])
        {
            loss -= span.StaticHead;
        }

        return loss;
    }

    private static double Expected(LineState line, int spans)
    {
        var expected = 0.0;
        foreach (var span in line.Profile.Spans[..spans])
        {
            expected += span.Expected;
        }

        return expected;
    }

    private static double Ratio(LineState line, int span)
    {
        foreach (ref readonly var section in line.TapCheck.Sections)
        {
            if (section.Covers(span))
            {
                return 1 + section.Growth;
            }
        }

        return double.NaN;
    }
}
