using System.Text.Json.Nodes;
using HydroMonitor.Hydraulics;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Answers;

/// <summary>One value of an answer, as JSON has it and as people read it.</summary>
/// <param name="Key">Its name in JSON, which ends in its unit there.</param>
/// <param name="Text">Null leaves it out of the printed answer.</param>
internal sealed record Field(string Key, string Label, JsonValue? Value, string? Text, string Symbol = "")
{
    /// <param name="value">As JSON has it, which <paramref name="unit"/> converts for reading.</param>
    public static Field Of(string key, string label, double? value, Unit? unit = null) => value is { } known && double.IsFinite(known)
        ? new(key, label, JsonValue.Create(known), Figures.Significant(unit?.FromSi(known) ?? known), unit?.Symbol ?? "")
        : new(key, label, null, null);

    public static Field Of(string key, string label, string? text) => new(key, label, JsonValue.Create(text), text);

    public static Field Of(string key, string label, bool? truth) =>
        new(key, label, JsonValue.Create(truth), truth switch { true => "yes", false => "no", null => null });

    /// <summary>What people read where JSON has null.</summary>
    public Field Or(string? text) => Value is null ? this with { Text = text } : this;

    public Field JsonOnly() => this with { Text = null };
}
