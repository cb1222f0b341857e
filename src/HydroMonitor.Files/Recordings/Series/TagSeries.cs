using System.Runtime.CompilerServices;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Recordings.Series;

/// <summary>
/// Takes a tag's samples in any order and gives them back in the order of time. They are kept as sorted blocks, so newest-first files,
/// logs grouped by tag and overlapping files all need only a block or two in memory.
/// </summary>
internal sealed class TagSeries(SampleFile file, int blockSize)
{
    private readonly List<Block> _blocks = [];
    private Sample[] _pending = new Sample[16];
    private int _count;
    private bool _isSorted = true;

    // Counted as the samples come, until one comes out of order; that saves most recordings a pass over them.
    private Cadence? _cadence = new();

    /// <summary>Ask for it once all samples are in.</summary>
    public Cadence Cadence => _cadence ??= Cadence.Of(Open());

    /// <summary>The largest magnitude of its values.</summary>
    public double Peak { get; private set; }

    public bool HasValue { get; private set; }

    public long First { get; private set; } = long.MaxValue;

    public long Last { get; private set; } = long.MinValue;

    public void Add(Sample sample)
    {
        if (sample.Ticks < Last)
        {
            _cadence = null;
        }

        _cadence?.Add(sample.Ticks, sample.Value);
        (First, Last) = (Math.Min(First, sample.Ticks), Math.Max(Last, sample.Ticks));
        if (sample.Quality != Quality.Bad)
        {
            (Peak, HasValue) = (double.MaxNative(Peak, Math.Abs(sample.Value)), true);
        }

        Store(sample);
    }

    /// <summary>Ends the value in force, without counting as a sample.</summary>
    public void Interrupt(long ticks) => Store(Sample.Bad(ticks) with { IsInterruption = true });

    public SeriesCursor Open()
    {
        SortPending();
        var blocks = _count == 0
            ? _blocks
            : _blocks.Append(new(_blocks.Count, _pending[0].Ticks, _count, (at, into) => _pending.AsSpan(at, into.Length).CopyTo(into)));
        return new([.. blocks.OrderBy(block => block.FirstTicks)], blockSize);
    }

    private void Store(Sample sample)
    {
        if (_count == blockSize)
        {
            Flush();
        }
        else if (_count == _pending.Length)
        {
            Array.Resize(ref _pending, Math.Min(blockSize, _count * 2));
        }

        _isSorted &= _count == 0 || _pending[_count - 1].Ticks <= sample.Ticks;
        _pending[_count++] = sample;
    }

    private void Flush()
    {
        SortPending();
        var offset = file.Append(_pending.AsSpan(0, _count));
        _blocks.Add(new(_blocks.Count, _pending[0].Ticks, _count, (at, into) => file.Read(offset + (at * Unsafe.SizeOf<Sample>()), into)));
        _count = 0;
    }

    // A stable sort, so that samples of one moment keep the order of the file.
    private void SortPending()
    {
        if (!_isSorted)
        {
            _pending.Take(_count).OrderBy(sample => sample.Ticks).ToArray().CopyTo(_pending, 0);
            _isSorted = true;
        }
    }
}

/// <summary>A run of samples in the order of time.</summary>
/// <param name="Number">Its place in the order of reading.</param>
/// <param name="Load">Copies samples out, from an index on.</param>
internal sealed record Block(int Number, long FirstTicks, int Count, Action<int, Span<Sample>> Load);
