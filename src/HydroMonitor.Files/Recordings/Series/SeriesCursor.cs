namespace HydroMonitor.Files.Recordings.Series;

/// <summary>Merges a series' blocks in the order of time, opening each only when its time has come.</summary>
internal sealed class SeriesCursor
{
    // Rows in no order at all open every block at once. Past the first few, each gets a small buffer.
    private const int FewBlocks = 4, SmallBuffer = 16;

    private readonly Block[] _blocks;
    private readonly int _blockSize;
    private readonly PriorityQueue<Reader, (long Ticks, int Number)> _waiting = new();
    private readonly Stack<Sample[]> _spare = [];
    private Reader? _current;
    private Sample _next;
    private int _opened;

    // The current block may be read without looking at the others until this time.
    private long _unrivalledUntil;

    /// <param name="blocks">By their first times.</param>
    public SeriesCursor(Block[] blocks, int blockSize)
    {
        (_blocks, _blockSize) = (blocks, blockSize);
        ChooseBlock();
    }

    /// <summary>The first sample that has not been passed; past the end, one at the end of time.</summary>
    public ref readonly Sample Next => ref _next;

    public void Advance()
    {
        if (!_current!.MoveNext())
        {
            _spare.Push(_current.Buffer);
            ChooseBlock();
        }
        else if ((_next = _current.Current).Ticks >= _unrivalledUntil)
        {
            _waiting.Enqueue(_current, _current.Rank);
            ChooseBlock();
        }
    }

    private void ChooseBlock()
    {
        while (_opened < _blocks.Length && (_waiting.Count == 0 || _blocks[_opened].FirstTicks <= _waiting.Peek().Current.Ticks))
        {
            var reader = new Reader(
                _blocks[_opened++],
                _spare.TryPop(out var buffer) ? buffer : new Sample[_waiting.Count < FewBlocks ? _blockSize : SmallBuffer]);
            reader.MoveNext();
            _waiting.Enqueue(reader, reader.Rank);
        }

        _next = _waiting.TryDequeue(out _current, out _) ? _current.Current : Sample.Bad(long.MaxValue);
        _unrivalledUntil = Math.Min(
            _waiting.Count > 0 ? _waiting.Peek().Current.Ticks : long.MaxValue,
            _opened < _blocks.Length ? _blocks[_opened].FirstTicks : long.MaxValue);
    }

    private sealed class Reader(Block block, Sample[] buffer)
    {
        private int _loaded;
        private int _filled;
        private int _at;

        public Sample[] Buffer => buffer;

        public Sample Current => buffer[_at];

        public (long, int) Rank => (Current.Ticks, block.Number);

        public bool MoveNext()
        {
            if (++_at >= _filled)
            {
                (_at, _filled) = (0, Math.Min(buffer.Length, block.Count - _loaded));
                block.Load(_loaded, buffer.AsSpan(0, _filled));
                _loaded += _filled;
            }

            return _filled > 0;
        }
    }
}
