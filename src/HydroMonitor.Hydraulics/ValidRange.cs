namespace HydroMonitor.Hydraulics;

/// <summary>The span of one input over which a correlation was established. Limits and values are in SI.</summary>
/// <param name="Scale">Turns an SI value into <paramref name="Unit"/>, for people to read.</param>
internal sealed record ValidRange(string Input, double Min, double Max, string Unit = "", double Scale = 1)
{
    // A limit typed in another unit may come back a rounding error outside itself.
    private const double Slack = 1e-9;

    public string Limits => (double.IsFinite(Min), double.IsFinite(Max)) switch
    {
        (true, true) => $"{Number(Min)} to {Show(Max)}",
        (true, false) => $"at least {Show(Min)}",
        _ => $"at most {Show(Max)}",
    };

    public bool Contains(double value) => value >= Min - (Slack * Math.Abs(Min)) && value <= Max + (Slack * Math.Abs(Max));

    public double Clamp(double value) => Math.Clamp(value, Min, Max);

    public string Show(double value) => $"{Number(value)} {Unit}".TrimEnd();

    /// <summary>Adds a sentence that names the input and the range, if the value lies outside it.</summary>
    public void Review(double value, string model, ICollection<string> warnings, string? consequence = null)
    {
        if (!Contains(value))
        {
            warnings.Add(
                $"{Input} {Show(value)} is outside the range of {model} ({Limits}){(consequence is null ? "" : "; ")}{consequence}.");
        }
    }

    /// <summary>The same, for a model that uses <see cref="Clamp"/> on this input.</summary>
    public void ReviewClamped(double value, string model, ICollection<string> warnings) => Review(value, model, warnings, "the nearest limit is used");

    private string Number(double value) => Figures.Significant(value * Scale);
}
