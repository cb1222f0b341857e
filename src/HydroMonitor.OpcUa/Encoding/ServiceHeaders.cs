namespace HydroMonitor.OpcUa.Encoding;

/// <summary>What every request starts with (Part 4, RequestHeader).</summary>
internal readonly record struct RequestHeader(Service Service, NodeId SessionToken, uint Handle)
{
    public static RequestHeader Read(UaReader reader)
    {
        var service = (Service)reader.ReadNodeId().Number;
        var sessionToken = reader.ReadNodeId();
        reader.ReadTime();
        var handle = reader.ReadUInt32();
        reader.ReadUInt32(); // Diagnostics wanted.
        reader.ReadBytes(); // Audit entry.
        reader.ReadUInt32(); // Time-out hint.
        reader.ReadExtensionObject();
        return new RequestHeader(service, sessionToken, handle);
    }

    public void Write(UaWriter writer, DateTimeOffset now, TimeSpan timeout)
    {
        writer.WriteNodeId(new NodeId((uint)Service));
        writer.WriteNodeId(SessionToken);
        writer.WriteTime(now);
        writer.WriteUInt32(Handle);
        writer.WriteUInt32(0); // No diagnostics.
        writer.WriteNull(); // Audit entry.
        writer.WriteUInt32((uint)timeout.TotalMilliseconds);
        writer.WriteNullExtensionObject();
    }
}

/// <summary>What every response starts with (Part 4, ResponseHeader).</summary>
internal readonly record struct ResponseHeader(NodeId Type, uint Handle, StatusCode Result)
{
    public static ResponseHeader Read(UaReader reader)
    {
        var type = reader.ReadNodeId();
        reader.ReadTime();
        var header = new ResponseHeader(type, reader.ReadUInt32(), reader.ReadStatus());
        reader.SkipDiagnosticInfo();
        reader.ReadArray(r => r.ReadString());
        reader.ReadExtensionObject();
        return header;
    }

    public void Write(UaWriter writer, DateTimeOffset now)
    {
        writer.WriteNodeId(Type);
        writer.WriteTime(now);
        writer.WriteUInt32(Handle);
        writer.WriteStatus(Result);
        writer.WriteByte(0); // No diagnostics,
        writer.WriteNull(); // and no strings for them.
        writer.WriteNullExtensionObject();
    }
}
