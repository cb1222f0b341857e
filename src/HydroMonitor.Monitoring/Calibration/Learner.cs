using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Calibration;

/// <summary>Gathers steady running into blocks of averages, until there is enough for a baseline.</summary>
internal sealed class Learner
{
    private const int MostBlocks = 60;
    private const double LeastCoverage = 0.8;

    private readonly List<Block> _blocks = [];
    private readonly int _blocksNeeded;
    private readonly double _blockLength;
    private readonly Block _sample;
    private readonly double[] _sums;
    private readonly int[] _counts;
    private double _filled;
    private int _scans;

    public Learner(int points, Tempo tempo)
    {
        _blocksNeeded = (int)Math.Clamp(tempo.Learn / tempo.Of(30, leastScans: 3), 3, MostBlocks);
        _blockLength = tempo.Learn / _blocksNeeded;
        _sample = new(points);
        (_sums, _counts) = (new double[_sample.Values.Length], new int[_sample.Values.Length]);
    }

    public IReadOnlyList<Block> Blocks => _blocks;

    /// <summary>From 0 to 1.</summary>
    public double Progress => Math.Min(1, (_blocks.Count + (_filled / _blockLength)) / _blocksNeeded);

    public bool IsDone => _blocks.Count >= _blocksNeeded;

    public void Add(LineState line, double step)
    {
        _sample.Measure(line);
        for (var i = 0; i < _sums.Length; i++)
        {
            if (double.IsFinite(_sample.Values[i]))
            {
                _sums[i] += _sample.Values[i];
                _counts[i]++;
            }
        }

        _scans++;
        if ((_filled += step) >= _blockLength)
        {
            CloseBlock();
        }
    }

    private void CloseBlock()
    {
        var block = new Block(_sample.Points);
        for (var i = 0; i < _sums.Length; i++)
        {
            block.Values[i] = _counts[i] >= LeastCoverage * _scans ? _sums[i] / _counts[i] : double.NaN;
        }

        _blocks.Add(block);
        Array.Clear(_sums);
        Array.Clear(_counts);
        (_filled, _scans) = (Math.Min(_filled - _blockLength, _blockLength / 2), 0);
    }
}
