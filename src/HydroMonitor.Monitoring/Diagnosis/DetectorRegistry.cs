using HydroMonitor.Monitoring.Diagnosis.Detectors;
using HydroMonitor.Monitoring.Lines;

namespace HydroMonitor.Monitoring.Diagnosis;

internal static class DetectorRegistry
{
    /// <summary>The detectors that a line has the instruments for. Causes come before their consequences.</summary>
    public static Detector[] For(LineState line) =>
    [
        .. InstrumentDetector.For(line),
        .. InletDetector.For(line),
        .. MakeupShareDetector.For(line),
        .. CavitationDetector.For(line),
        .. DepositionDetector.For(line),
        .. LeakDetector.For(line),
        .. OutOfSpecDetector.For(line),
        .. ThickeningDetector.For(line),
        .. PluggingDetector.For(line),
        .. FlowLossDetector.For(line),
        .. OverpressureDetector.For(line),
        .. RestartRiskDetector.For(line),
        .. LimitDetector.For(line),
    ];
}
