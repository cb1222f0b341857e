using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Client;

/// <summary>How many items go in one call of a service. It starts at what the server states, and halves when the server still objects.</summary>
internal sealed class BatchLimit
{
    private int _size = 5000;

    /// <summary>Some servers take a call that is too large, and then refuse the items past their limit one by one.</summary>
    public static void ThrowIfTooMany(bool anyItemSaysSo, int count)
    {
        if (anyItemSaysSo && count > 1)
        {
            throw UaException.Refused(StatusCode.BadTooManyOperations, $"{count} items in one call");
        }
    }

    /// <summary>A server with no limit states 0, or nothing.</summary>
    public void LowerTo(DataValue stated) => _size = stated.Value.Number >= 1 ? (int)Math.Min(_size, stated.Value.Number) : _size;

    /// <summary>Sends the batches one after another.</summary>
    /// <param name="send">Takes the first item's index and the number of items.</param>
    public async Task RunAsync(int total, Func<int, int, Task> send)
    {
        for (var start = 0; start < total;)
        {
            var count = Math.Min(_size, total - start);
            try
            {
                await send(start, count);
                start += count;
            }
            catch (UaException e) when (count > 1 && SaysTooLarge(e.Status))
            {
                _size = count / 2;
            }
        }
    }

    private static bool SaysTooLarge(StatusCode status) =>
        status is StatusCode.BadTooManyOperations or StatusCode.BadRequestTooLarge or StatusCode.BadResponseTooLarge or StatusCode.BadEncodingLimitsExceeded;
}
