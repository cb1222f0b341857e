using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;

namespace HydroMonitor.OpcUa.Transport;

/// <summary>
/// Writes and checks the header that names a chunk's channel and keys (Part 6, 6.7.2.3), and keeps the tokens that it may name.
/// </summary>
/// <param name="security">Null for the policy None.</param>
internal sealed class SecurityHeaders(ChannelSecurity? security)
{
    private readonly ChunkProtection _opening = security?.ProtectOpening() ?? NoProtection.Instance;
    private readonly string _policyUri = security?.Policy.Uri ?? SecurityPolicy.NoneUri;
    private volatile Token? _current;
    private Token? _previous;

    /// <summary>Sends with this token from now on. The one before is still accepted until the peer has used the new one.</summary>
    public void UseToken(uint channelId, uint tokenId, ChunkProtection protection)
    {
        if (_current is { } current && current.ChannelId != channelId)
        {
            throw UaException.Insecure("a renewal changed the channel's id");
        }

        _previous = _current;
        _current = new Token(channelId, tokenId, protection);
    }

    public ChunkProtection Write(UaWriter chunk, MessageType type)
    {
        var token = _current;
        chunk.WriteUInt32(token?.ChannelId ?? 0);
        if (type != MessageType.Open)
        {
            chunk.WriteUInt32(token!.Id);
            return token.Protection;
        }

        chunk.WriteString(_policyUri);
        chunk.WriteBytes(security?.Own.RawData);
        chunk.WriteBytes(security?.Peer.GetCertHash());
        return _opening;
    }

    public ChunkProtection Read(UaReader reader, MessageType type)
    {
        var channelId = reader.ReadUInt32();
        if (_current is { } current && channelId != current.ChannelId)
        {
            throw UaException.Insecure("a message belongs to another channel");
        }

        return type switch
        {
            MessageType.Open => ReadOpening(reader),
            MessageType.Message or MessageType.Close => FindToken(reader.ReadUInt32()).Protection,
            _ => throw UaException.Malformed($"{type} came after the handshake"),
        };
    }

    private ChunkProtection ReadOpening(UaReader reader)
    {
        if (reader.ReadString() != _policyUri)
        {
            throw new UaException(StatusCode.BadSecurityPolicyRejected, $"The other side did not keep to the policy {_policyUri}.");
        }

        var sender = reader.ReadBytes();
        var receiverThumbprint = reader.ReadBytes();
        return security is null || (sender.StartsWith(security.Peer.RawData) && receiverThumbprint.SequenceEqual(security.Own.GetCertHash()))
            ? _opening
            : throw UaException.Insecure("the channel was opened with other certificates than the ones agreed");
    }

    private Token FindToken(uint id)
    {
        if (_current is { } current && id == current.Id)
        {
            _previous = null;
            return current;
        }

        return id == _previous?.Id ? _previous : throw UaException.Insecure("a message uses a token that is unknown or retired");
    }

    private sealed record Token(uint ChannelId, uint Id, ChunkProtection Protection);
}
