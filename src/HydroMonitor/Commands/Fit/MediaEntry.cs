using System.Text.Json;
using System.Text.RegularExpressions;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Hydraulics.Restart;

namespace HydroMonitor.Commands.Fit;

/// <summary>A fitted medium, as the plant file has it.</summary>
/// <param name="ShearRates">The span that was measured, in 1/s.</param>
internal sealed partial record MediaEntry(string Name, FlowCurveFit Fit, (double Least, double Greatest) ShearRates)
{
    public double? Density { get; init; }

    public double? Temperature { get; init; }

    public Gel Gel { get; init; } = Gel.None;

    /// <summary>With no entry, JSON has nulls in its place.</summary>
    public static void AddTo(Answer answer, MediaEntry? entry) =>
        answer.Add(Field.Of("model", "Model to use", entry?.Fit.Law.Name).Or("none")).Block("media", "For the plant file:", entry?.Yaml());

    private string Yaml()
    {
        var law = Fit.Law;
        string?[] keys =
        [
            $"model: {law.Name}",
            Density is { } density
                ? $"density: {Number(density)} kg/m3"
                : $"density: {Physics.WaterDensity} kg/m3 # a stand-in: write the medium's own",
            Fit.YieldStress is { } yield ? $"yield_stress: {Number(yield.Value)} Pa" : null,
            $"{law.CoefficientName}: {Number(Fit.Coefficient.Value)} {(law.HasFlowIndex ? "Pa.s^n" : "Pa.s")}",
            Fit.FlowIndex is { } index ? $"flow_index: {Number(index.Value)}" : null,
            Temperature is { } temperature ? $"temperature: {temperature:0.#} degC" : null,
            $"shear_rates: {{ min: {Number(ShearRates.Least)} 1/s, max: {Number(ShearRates.Greatest)} 1/s }}",
            law.HasYieldStress && Gel.UltimateFactor > 1
                ? $"gel: {{ ultimate_factor: {Number(Gel.UltimateFactor)}, time_constant: {Number(Gel.TimeConstant.TotalHours)} h }}"
                : null,
        ];

        // A JSON string is a YAML string.
        var name = PlainName().IsMatch(Name) ? Name : JsonSerializer.Serialize(Name);
        return string.Join('\n', ["media:", $"  {name}:", .. keys.OfType<string>().Select(key => $"    {key}")]);
    }

    private static string Number(double value) => Figures.Significant(value);

    [GeneratedRegex(@"\A\w[\w.-]*\z")]
    private static partial Regex PlainName();
}
