namespace HydroMonitor.OpcUa.Encoding;

internal enum SecurityMode
{
    None = 1,
    Sign = 2,
    SignAndEncrypt = 3,
}

internal enum UserTokenType
{
    Anonymous,
    UserName,
}

/// <summary>A way to log in. An empty <paramref name="SecurityPolicyUri"/> stands for the channel's own.</summary>
internal sealed record UserTokenPolicy(string Id, UserTokenType Type, string SecurityPolicyUri)
{
    public static UserTokenPolicy Read(UaReader reader)
    {
        var id = reader.ReadString();
        var type = (UserTokenType)reader.ReadInt32();
        reader.ReadBytes(); // The type of issued tokens,
        reader.ReadBytes(); // and their issuer.
        return new UserTokenPolicy(id, type, reader.ReadString());
    }

    public void Write(UaWriter writer)
    {
        writer.WriteString(Id);
        writer.WriteInt32((int)Type);
        writer.WriteNull();
        writer.WriteNull();
        writer.WriteString(SecurityPolicyUri);
    }
}

internal sealed record ApplicationDescription(string Uri, string Name, bool IsClient)
{
    public static ApplicationDescription Read(UaReader reader)
    {
        var uri = reader.ReadString();
        reader.ReadBytes(); // Product.
        var description = new ApplicationDescription(uri, reader.ReadLocalizedText(), IsClient: reader.ReadInt32() == 1);
        reader.ReadBytes(); // Gateway.
        reader.ReadBytes(); // Discovery profile,
        reader.ReadArray(r => r.ReadString()); // and addresses.
        return description;
    }

    public void Write(UaWriter writer)
    {
        writer.WriteString(Uri);
        writer.WriteString("urn:hydromonitor");
        writer.WriteLocalizedText(Name);
        writer.WriteInt32(IsClient ? 1 : 0);
        writer.WriteNull();
        writer.WriteNull();
        writer.WriteNull();
    }
}

/// <summary>One combination of security that a server offers (Part 4, EndpointDescription).</summary>
internal sealed record EndpointDescription(
    string Url,
    ApplicationDescription Server,
    byte[] Certificate,
    SecurityMode Mode,
    string SecurityPolicyUri,
    IReadOnlyList<UserTokenPolicy> Logins)
{
    public const string BinaryTransport = "http://opcfoundation.org/UA-Profile/Transport/uatcp-uasc-uabinary";

    public static EndpointDescription Read(UaReader reader)
    {
        var endpoint = new EndpointDescription(
            reader.ReadString(),
            ApplicationDescription.Read(reader),
            reader.ReadBytes().ToArray(),
            (SecurityMode)reader.ReadInt32(),
            reader.ReadString(),
            reader.ReadArray(UserTokenPolicy.Read));
        reader.ReadBytes(); // Transport.
        reader.ReadByte(); // The server's own ranking of its endpoints.
        return endpoint;
    }

    public void Write(UaWriter writer)
    {
        writer.WriteString(Url);
        Server.Write(writer);
        writer.WriteBytes(Certificate);
        writer.WriteInt32((int)Mode);
        writer.WriteString(SecurityPolicyUri);
        writer.WriteArray(Logins, login => login.Write(writer));
        writer.WriteString(BinaryTransport);
        writer.WriteByte(0);
    }
}
