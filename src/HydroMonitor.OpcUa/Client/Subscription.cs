using HydroMonitor.OpcUa.Encoding;

namespace HydroMonitor.OpcUa.Client;

/// <summary>Has the server report changes of some items (Part 4, 5.13 and 5.14), and keeps their latest values.</summary>
internal sealed class Subscription
{
    private const uint MaxChangesPerMessage = 10_000;
    private const int Reporting = 2;
    private static readonly TimeSpan WantedKeepAlive = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestKeepAlive = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(5);

    private readonly Session _session;
    private readonly IReadOnlyList<ReadItem> _items;
    private readonly TimeSpan _interval;
    private readonly uint?[] _monitoredIds;
    private uint _id;
    private uint _lastSequenceNumber;
    private bool _owesAcknowledgement;

    private Subscription(Session session, IReadOnlyList<ReadItem> items, TimeSpan interval)
    {
        (_session, _items, _interval) = (session, items, interval);
        _monitoredIds = new uint?[items.Count];
        Values = new NumericValue[items.Count];
    }

    /// <summary>One for each item. A value that is not sent again has not changed.</summary>
    public NumericValue[] Values { get; }

    /// <summary>The longest that a healthy server stays silent.</summary>
    public TimeSpan KeepAlive { get; private set; }

    public static async Task<Subscription> CreateAsync(
        Session session, IReadOnlyList<ReadItem> items, TimeSpan interval, CancellationToken cancellation)
    {
        var subscription = new Subscription(session, items, interval);
        await session.CallAsync(Service.CreateSubscription, subscription.WriteCreate, subscription.ReadCreate, cancellation);
        await subscription.RetryMissingAsync(cancellation);
        return subscription;
    }

    /// <summary>Waits for the next changes, or for a keep-alive that says there are none.</summary>
    public Task PublishAsync(CancellationToken cancellation) => _session.PublishAsync(WritePublish, ReadPublish, KeepAlive, cancellation);

    /// <summary>Asks again for the items that the server refused, or whose node has gone: it will not resume them by itself.</summary>
    public async Task RetryMissingAsync(CancellationToken cancellation)
    {
        int[] missing =
        [
            .. Enumerable.Range(0, _items.Count)
                .Where(i => _monitoredIds[i] is null || Values[i].Status is StatusCode.BadNodeIdUnknown or StatusCode.BadNodeIdInvalid),
        ];
        uint[] dead = [.. missing.Select(i => _monitoredIds[i]).OfType<uint>()];
        await _session.MonitoredItems.RunAsync(dead.Length, (start, count) => _session.CallAsync(
            Service.DeleteMonitoredItems, request => WriteDelete(request, dead[start..(start + count)]), _ => true, cancellation));
        await _session.MonitoredItems.RunAsync(missing.Length, (start, count) => _session.CallAsync(
            Service.CreateMonitoredItems,
            request => WriteMonitor(request, missing[start..(start + count)]),
            response => ReadMonitor(response, missing[start..(start + count)]),
            cancellation));
    }

    private void WriteCreate(UaWriter request)
    {
        request.WriteDouble(_interval.TotalMilliseconds);
        request.WriteUInt32((uint)(Lifetime / _interval));
        request.WriteUInt32((uint)Math.Ceiling(WantedKeepAlive / _interval));
        request.WriteUInt32(MaxChangesPerMessage);
        request.WriteBoolean(true); // Publishing is on.
        request.WriteByte(0); // Priority.
    }

    private bool ReadCreate(UaReader response)
    {
        _id = response.ReadUInt32();
        var intervalMs = response.ReadDouble();
        response.ReadUInt32(); // Lifetime.
        var keepAliveMs = intervalMs * Math.Max(1, response.ReadUInt32());
        KeepAlive = keepAliveMs >= 0 && keepAliveMs <= LongestKeepAlive.TotalMilliseconds
            ? TimeSpan.FromMilliseconds(keepAliveMs)
            : throw new UaException(StatusCode.BadNotSupported, $"The server would stay silent for {keepAliveMs} ms at a time. Poll it instead.");
        return true;
    }

    private void WriteDelete(UaWriter request, uint[] monitoredIds)
    {
        request.WriteUInt32(_id);
        request.WriteArray(monitoredIds, request.WriteUInt32);
    }

    private void WriteMonitor(UaWriter request, int[] indexes)
    {
        request.WriteUInt32(_id);
        request.WriteInt32(ReadPlan.NoTimestamps);
        request.WriteArray(indexes, index =>
        {
            _items[index].Write(request);
            request.WriteInt32(Reporting);
            request.WriteInt32(index); // Our handle for the item.
            request.WriteDouble(_interval.TotalMilliseconds);
            request.WriteNullExtensionObject(); // No filter: every change of value or status.
            request.WriteUInt32(1); // Queue only one value,
            request.WriteBoolean(true); // the newest.
        });
    }

    private bool ReadMonitor(UaReader response, int[] indexes)
    {
        response.ExpectResults(indexes.Length);
        foreach (var index in indexes)
        {
            var (status, monitoredId) = (response.ReadStatus(), response.ReadUInt32());
            response.Take(8 + 4); // The sampling interval and the queue size granted.
            response.ReadExtensionObject();
            _monitoredIds[index] = status.IsBad() ? null : monitoredId;
            Values[index] = NumericValue.Bad(status.IsBad() ? status : StatusCode.BadWaitingForInitialData);
        }

        return true;
    }

    private void WritePublish(UaWriter request)
    {
        request.WriteInt32(_owesAcknowledgement ? 1 : 0);
        if (_owesAcknowledgement)
        {
            request.WriteUInt32(_id);
            request.WriteUInt32(_lastSequenceNumber);
        }
    }

    private bool ReadPublish(UaReader response)
    {
        var id = response.ReadUInt32();
        response.Take(4 * response.ReadArrayLength()); // The messages that could be sent again.
        response.ReadBoolean(); // Whether more are waiting: we ask again at once anyway.
        var sequenceNumber = response.ReadUInt32();
        response.ReadTime();
        var notifications = response.ReadArray(reader => reader.ReadExtensionObject());
        notifications.ForEach(notification => ReadNotification(notification.Type, notification.Body));

        // A keep-alive carries the number that the next message will have. After a gap, "unchanged" would be a lie.
        if (id != _id || sequenceNumber != (_lastSequenceNumber == uint.MaxValue ? 1 : _lastSequenceNumber + 1))
        {
            throw new UaException(StatusCode.BadSequenceNumberInvalid, "A message of the subscription was lost.");
        }

        _owesAcknowledgement = notifications.Count > 0;
        _lastSequenceNumber = _owesAcknowledgement ? sequenceNumber : _lastSequenceNumber;
        return true;
    }

    private void ReadNotification(NodeId type, UaReader body)
    {
        if (type == StandardIds.StatusChangeNotification)
        {
            throw UaException.Refused(body.ReadStatus(), "to go on with the subscription");
        }

        if (type != StandardIds.DataChangeNotification)
        {
            return;
        }

        for (var left = body.ReadArrayLength(); left > 0; left--)
        {
            var handle = body.ReadUInt32();
            var index = handle < Values.Length ? (int)handle : throw UaException.Malformed("it reports an item that was never asked for");
            Values[index] = body.ReadNumericValue(isElement: _items[index].Element is not null);
        }
    }
}
