using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.PlantFile;

/// <summary>A plant file has mistakes; the message lists them all, one to a line.</summary>
internal sealed class PlantFileException(string file, IReadOnlyList<Remark> mistakes)
    : BadInputException(string.Join(Environment.NewLine, mistakes.Select(mistake => mistake.In(file))))
{
    public IReadOnlyList<Remark> Mistakes => mistakes;
}
