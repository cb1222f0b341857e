using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Client;

/// <summary>Items to read, encoded once, so that each poll only copies bytes. Node ids tie it to one session.</summary>
internal sealed class ReadPlan
{
    /// <summary>Which timestamps the server is to send with each value (Part 4, TimestampsToReturn).</summary>
    public const int NoTimestamps = 3;

    private readonly UaWriter _encoded = new();
    private readonly int[] _offsets;
    private readonly bool[] _isElement;

    public ReadPlan(IReadOnlyList<ReadItem> items)
    {
        _offsets = new int[items.Count + 1];
        _isElement = new bool[items.Count];
        for (var i = 0; i < items.Count; i++)
        {
            items[i].Write(_encoded);
            _offsets[i + 1] = _encoded.Length;
            _isElement[i] = items[i].Element is not null;
        }
    }

    public int Count => _isElement.Length;

    public void WriteRequest(UaWriter request, int start, int count)
    {
        request.WriteDouble(0); // Maximum age: nothing from a cache.
        request.WriteInt32(NoTimestamps);
        request.WriteInt32(count);
        request.WriteRaw(_encoded.Written[_offsets[start].._offsets[start + count]]);
    }

    /// <returns>Whether the server found any item one too many.</returns>
    public bool ReadResponse(UaReader response, int start, Span<NumericValue> values)
    {
        response.ExpectResults(values.Length);
        var tooMany = false;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = response.ReadNumericValue(_isElement[start + i]);
            tooMany |= values[i].Status == StatusCode.BadTooManyOperations;
        }

        return tooMany;
    }
}
