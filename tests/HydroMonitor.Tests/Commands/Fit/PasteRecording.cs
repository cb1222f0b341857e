using System.Text;

namespace HydroMonitor.Tests.Commands.Fit;

/// <summary>
/// Writes a recording of the sample paste line, whose paste is not the plant file's. It is driven by wall stress, from which
/// Buckingham's flow is explicit, so that it needs none of the product's solvers.
/// </summary>
internal sealed class PasteRecording
{
    public const double YieldStress = 30;
    public const double Viscosity = 0.2;

    private static readonly (double Length, double Rise)[] Pipes = [(400, 5), (600, 20), (500, -5), (50, 0)];
    private static readonly string[] Tags = ["FT101", "FT102", "DT101", "XS101", "PT101", "PT102", "PT103", "PT104"];

    private readonly StringBuilder _text = new($"time,{string.Join(',', Tags)}\n");
    private readonly Random _random = new(7);
    private DateTime _time = new(2026, 3, 2, 6, 0, 0, DateTimeKind.Utc);

    /// <summary>Multiplies the friction of the second segment.</summary>
    public double Fouling { get; set; } = 1;

    /// <summary>Twenty minutes at each wall stress, in Pa.</summary>
    public PasteRecording Run(params double[] wallStresses)
    {
        Array.ForEach(wallStresses, stress => Write(240, stress, YieldStress));
        return this;
    }

    /// <summary>A stop, and a restart whose peak comes with the line already moving. The gel is 4 − 3·e^(−t/2 h).</summary>
    public PasteRecording Stop(double hours, bool isRecorded = true)
    {
        var gelled = YieldStress * (4 - (3 * Math.Exp(-hours / 2)));
        Write(isRecorded ? (int)(hours * 720) : 20, wallStress: 5, gelled);
        _time += isRecorded ? TimeSpan.Zero : TimeSpan.FromHours(hours);
        Write(1, 1.2 * gelled, gelled);
        Write(60, 20 + ((gelled + YieldStress) / 2), (gelled + YieldStress) / 2);
        return Run(50);
    }

    /// <summary>Three minutes at a wall stress, through which one tag reads a fixed text.</summary>
    public PasteRecording Fail(string tag, string reading, double wallStress)
    {
        Write(36, wallStress, YieldStress, (tag, reading));
        return this;
    }

    public override string ToString() => _text.ToString();

    private void Write(int scans, double wallStress, double yieldStress, (string Tag, string Reading) failed = default)
    {
        var a = Math.Min(1, yieldStress / wallStress);
        var flow = 3600 * Math.PI * Math.Pow(0.075, 3) * wallStress / (4 * Viscosity) * (1 - (4 * a / 3) + (Math.Pow(a, 4) / 3));
        var drops = Pipes.Select((pipe, i) => (4 * wallStress * pipe.Length / 0.15 * (i == 1 ? Fouling : 1)) + (1800 * 9.80665 * pipe.Rise))
            .ToList();
        for (var scan = 0; scan < scans; scan++, _time += TimeSpan.FromSeconds(5))
        {
            string[] pressures = [.. Enumerable.Range(0, 4).Select(tap => Noisy(drops.Skip(tap).Sum() / 1e5, 0.002))];
            string[] cells = [Noisy(flow, 0.02), Noisy(flow, 0.02), "1800", a < 1 ? "1" : "0", .. pressures];
            var row = string.Join(',', cells.Zip(Tags, (cell, tag) => tag == failed.Tag ? failed.Reading : cell));
            _text.Append(FormattableString.Invariant($"{_time:o},{row}\n"));
        }
    }

    private string Noisy(double value, double share) =>
        FormattableString.Invariant($"{value * (1 + (share * ((2 * _random.NextDouble()) - 1))):0.000}");
}
