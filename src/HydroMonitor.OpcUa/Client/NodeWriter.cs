using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Client;

/// <summary>Writes numbers, each in the type that its node has: servers convert nothing.</summary>
internal static class NodeWriter
{
    /// <summary>Whole-number nodes get the nearest whole number. A value that does not fit is not sent.</summary>
    public static async Task<StatusCode[]> WriteAsync(
        this Session session, IReadOnlyList<(ReadItem Target, double Value)> writes, CancellationToken cancellation)
    {
        var facts = await session.ReadAsync(
            [.. writes.SelectMany(write => new[] { new ReadItem(write.Target.Node, Attribute: AttributeId.DataType), write.Target })], cancellation);
        var results = new StatusCode[writes.Count];
        var sendable = new List<(int Index, Variant Value)>();
        for (var i = 0; i < writes.Count; i++)
        {
            var value = Convert(writes[i].Value, dataType: facts[2 * i], current: facts[(2 * i) + 1]);
            results[i] = value.Status;
            if (value.Status.IsGood())
            {
                sendable.Add((i, writes[i].Target.Element is null ? value.Value : Variant.ArrayOf(value.Value.Type, [value.Value])));
            }
        }

        await session.Writes.RunAsync(sendable.Count, async (start, count) =>
        {
            var batch = sendable.GetRange(start, count);
            var statuses = await SendAsync(session, [.. batch.Select(write => (writes[write.Index].Target, write.Value))], cancellation);
            foreach (var (write, status) in batch.Zip(statuses))
            {
                results[write.Index] = status;
            }
        });
        return results;
    }

    private static DataValue Convert(double value, DataValue dataType, DataValue current)
    {
        // A derived type, such as an enumeration or a PLC's own WORD, shows its built-in type only in its value.
        var type = dataType.Value.Content is NodeId { Namespace: 0, Number: >= 1 and <= (uint)BuiltInType.Double } id
            ? (BuiltInType)id.Number
            : current.Value.Type;
        return dataType.Status.IsBad() ? new DataValue(default, dataType.Status)
            : !type.IsNumeric() ? new DataValue(default, StatusCode.BadTypeMismatch)
            : type.Fit(value) is { } fitted ? new DataValue(new Variant(type, fitted))
            : new DataValue(default, StatusCode.BadOutOfRange);
    }

    private static async Task<StatusCode[]> SendAsync(Session session, List<(ReadItem Target, Variant Value)> batch, CancellationToken cancellation)
    {
        var statuses = await session.CallAsync(
            Service.Write,
            request => request.WriteArray(batch, write =>
            {
                write.Target.WriteTarget(request);
                request.WriteDataValue(new DataValue(write.Value));
            }),
            response =>
            {
                response.ExpectResults(batch.Count);
                return batch.Select(_ => response.ReadStatus()).ToArray();
            },
            cancellation);
        BatchLimit.ThrowIfTooMany(statuses.Contains(StatusCode.BadTooManyOperations), batch.Count);
        return statuses;
    }
}
