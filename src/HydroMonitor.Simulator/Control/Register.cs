namespace HydroMonitor.Simulator.Control;

/// <summary>A value in the PLC that a supervisory system may write.</summary>
internal sealed class Register(string tag, double initial = 0, bool isSwitch = false)
{
    public string Tag => tag;

    public bool IsSwitch => isSwitch;

    public double Value { get; set; } = initial;

    public bool IsOn => Value != 0;
}
