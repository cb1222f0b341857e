using HydroMonitor.OpcUa;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Transport;

namespace HydroMonitor.Simulator.Server;

/// <summary>Serves one client: its channel and its one anonymous session, which ends with the connection.</summary>
internal sealed class ServerConnection(Stream stream, uint channelId, EndpointDescription offer, NodeServices nodes, TimeProvider time)
{
    private readonly SecurityHeaders _headers = new(security: null);
    private readonly UaWriter _response = new();
    private uint _tokenId;
    private NodeId? _sessionToken;
    private bool _isActivated;

    public async Task RunAsync(CancellationToken cancellation)
    {
        var chunks = new ChunkStream(stream);
        var messages = new MessageStream(chunks, await Handshake.AnswerAsync(chunks, cancellation), _headers);
        while (await messages.ReceiveAsync(cancellation) is { Type: not MessageType.Close } request)
        {
            if (!request.IsAborted)
            {
                Answer(request.Body);
                await messages.SendAsync(request.Type, request.RequestId, _response.Written, cancellation);
            }
        }
    }

    private void Answer(UaReader request)
    {
        var header = RequestHeader.Read(request);
        Action<UaReader, UaWriter>? service = header.Service switch
        {
            Service.OpenSecureChannel => OpenChannel,
            Service.GetEndpoints => (_, response) => WriteOffers(response),
            Service.CreateSession => (_, response) => CreateSession(response),
            Service.ActivateSession => (_, response) => ActivateSession(response),
            Service.CloseSession => (_, _) => (_sessionToken, _isActivated) = (null, false),
            Service.Read => nodes.Read,
            Service.Write => nodes.Write,
            Service.Browse => nodes.Browse,
            _ => null,
        };
        var result = service is null ? StatusCode.BadServiceUnsupported : Admit(header);
        _response.Length = 0;
        new ResponseHeader(result.IsGood() ? header.Service.ResponseId() : StandardIds.ServiceFault, header.Handle, result)
            .Write(_response, time.GetUtcNow());
        if (result.IsGood())
        {
            service!(request, _response);
        }
    }

    private StatusCode Admit(RequestHeader header) => header.Service switch
    {
        Service.OpenSecureChannel or Service.GetEndpoints => StatusCode.Good,
        Service.CreateSession => _sessionToken is null ? StatusCode.Good : StatusCode.BadTooManySessions,
        _ when header.SessionToken != _sessionToken => StatusCode.BadSessionIdInvalid,
        Service.ActivateSession or Service.CloseSession => StatusCode.Good,
        _ => _isActivated ? StatusCode.Good : StatusCode.BadSessionNotActivated,
    };

    private void OpenChannel(UaReader request, UaWriter response)
    {
        request.Take(4 + 4); // Protocol version, and whether this is a renewal.
        if ((SecurityMode)request.ReadInt32() != SecurityMode.None)
        {
            throw new UaException(StatusCode.BadSecurityModeRejected, "The simulator offers no security.");
        }

        request.ReadBytes(); // Nonce.
        var lifetime = request.ReadUInt32();
        _headers.UseToken(channelId, ++_tokenId, NoProtection.Instance);
        response.WriteUInt32(0); // Protocol version.
        response.WriteUInt32(channelId);
        response.WriteUInt32(_tokenId);
        response.WriteTime(time.GetUtcNow());
        response.WriteUInt32(lifetime);
        response.WriteNull(); // Nonce.
    }

    private void WriteOffers(UaWriter response) => response.WriteArray([offer], endpoint => endpoint.Write(response));

    private void CreateSession(UaWriter response)
    {
        _sessionToken = NodeId.FromBytes(Nonces.Create(), 0);
        response.WriteNodeId(new NodeId(channelId, 1));
        response.WriteNodeId(_sessionToken.Value);
        response.WriteDouble(TimeSpan.FromMinutes(1).TotalMilliseconds);
        response.WriteBytes(Nonces.Create());
        response.WriteNull(); // Certificate.
        WriteOffers(response);
        response.WriteNull(); // Software certificates.
        response.WriteNull(); // The signature's algorithm,
        response.WriteNull(); // and its bytes.
        response.WriteInt32(DecodingLimits.MaxMessageSize);
    }

    private void ActivateSession(UaWriter response)
    {
        _isActivated = true;
        response.WriteBytes(Nonces.Create());
        response.WriteNull(); // No results for software certificates,
        response.WriteNull(); // and no diagnostics.
    }
}
