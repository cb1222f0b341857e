using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile.Syntax;

/// <summary>Collects everything that is wrong with a plant file, so that the user hears it all at once.</summary>
internal sealed class Mistakes
{
    /// <summary>Looking for a near name costs a pass over all names, so a file that is wrong throughout gets hints only at first.</summary>
    private const int MostHints = 50;

    private readonly List<Remark> _errors = [];
    private readonly List<Remark> _warnings = [];
    private readonly List<Section> _sections = [];
    private readonly List<Action<PlantDefinition>> _plantChecks = [];
    private int _hints;

    public IReadOnlyList<Remark> Warnings => InOrder(_warnings);

    public void Add(int line, string message) => _errors.Add(new(line, Printable.Line(message)));

    public void Warn(int line, string message) => _warnings.Add(new(line, Printable.Line(message)));

    public string DidYouMean(string written, IEnumerable<string> candidates) =>
        _hints++ < MostHints ? Spelling.DidYouMean(written, candidates) : "";

    /// <summary>Only when reading is over is it known which of a section's keys nobody asked for.</summary>
    public void CheckAtEnd(Section section) => _sections.Add(section);

    /// <summary>For a check that asks the engine, which takes only a plant that is otherwise free of mistakes.</summary>
    public void CheckWhenSound(Action<PlantDefinition> check) => _plantChecks.Add(check);

    public IReadOnlyList<Remark> Finish(PlantDefinition? plant = null)
    {
        _sections.ForEach(section => section.ReportUnknownAndMissingKeys());
        if (plant is not null && _errors.Count == 0)
        {
            _plantChecks.ForEach(check => check(plant));
        }

        return InOrder(_errors);
    }

    private static Remark[] InOrder(List<Remark> remarks) => [.. remarks.Distinct().OrderBy(remark => remark.Line)];
}

internal sealed record Remark(int Line, string Message)
{
    /// <summary>As compilers write it, so that editors can jump to the line.</summary>
    public string In(string file) => $"{file}:{Line}: {Message}";
}
