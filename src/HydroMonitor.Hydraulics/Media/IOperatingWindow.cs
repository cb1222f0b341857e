using HydroMonitor.Hydraulics.Routes;

namespace HydroMonitor.Hydraulics.Media;

/// <summary>The limits within which a medium is fit to be pumped. Without a pipe, or at rest, the shear rate is not judged.</summary>
internal interface IOperatingWindow
{
    /// <summary>Allocates nothing.</summary>
    bool IsBreached(Pipe? pipe, in FlowConditions conditions);

    /// <summary>Each limit that can be judged, with the present value.</summary>
    IReadOnlyList<WindowLimit> Limits(Pipe? pipe, in FlowConditions conditions);

    /// <summary>A sentence for each broken limit; empty when none is.</summary>
    string Explain(Pipe? pipe, in FlowConditions conditions) =>
        string.Join(' ', Limits(pipe, conditions).Where(limit => !limit.IsMet).Select(limit => limit.Breach));
}

internal readonly record struct WindowLimit(ValidRange Range, double Value)
{
    public bool IsMet => Range.Contains(Value);

    public string Breach => $"{Range.Input} {Range.Show(Value)} is outside the operating window ({Range.Limits}).";
}
