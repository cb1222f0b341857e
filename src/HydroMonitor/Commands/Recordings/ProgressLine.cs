using System.Diagnostics;

namespace HydroMonitor.Commands.Recordings;

/// <summary>A bar on standard error for work that takes a while. It is drawn on a terminal only, and wiped when the work ends.</summary>
internal sealed class ProgressLine(TextWriter error, string label) : IDisposable
{
    private const int Width = 30;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.25);

    private readonly bool _isTerminal = error == Console.Error && !Console.IsErrorRedirected;
    private long _drawnAt = Stopwatch.GetTimestamp();
    private int _length;

    public void Show(double share)
    {
        if (_isTerminal && Stopwatch.GetElapsedTime(_drawnAt) >= Interval)
        {
            share = double.IsNaN(share) ? 0 : Math.Clamp(share, 0, 1);
            var line = $"{label} [{new string('#', (int)(share * Width)),-Width}] {share * 100,3:0} %";
            error.Write($"\r{line}");
            (_drawnAt, _length) = (Stopwatch.GetTimestamp(), line.Length);
        }
    }

    public void Dispose()
    {
        if (_length > 0)
        {
            error.Write($"\r{new string(' ', _length)}\r");
        }
    }
}
