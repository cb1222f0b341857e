using System.Security.Cryptography.X509Certificates;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;

namespace HydroMonitor.OpcUa.Client;

/// <summary>Who we log in as, and how (Part 4, UserIdentityToken). There is no way through here that sends a password in clear.</summary>
internal sealed class UserIdentity
{
    // Retired for channels, but many servers still name it for passwords, which it encrypts just as Basic256Sha256 does.
    private const string Basic256Uri = SecurityPolicy.UriPrefix + "Basic256";

    private readonly string _policyId;
    private readonly UserLogin? _user;
    private readonly SecurityPolicy? _encryption;

    private UserIdentity(string policyId, UserLogin? user, SecurityPolicy? encryption) =>
        (_policyId, _user, _encryption) = (policyId, user, encryption);

    public static UserTokenType TypeOf(UserLogin? user) => user is null ? UserTokenType.Anonymous : UserTokenType.UserName;

    public static UserIdentity Choose(EndpointDescription offer, UserLogin? user)
    {
        var logins = offer.Logins.Where(login => login.Type == TypeOf(user)).ToList();
        if (logins.Count == 0)
        {
            throw new UaException(
                StatusCode.BadIdentityTokenRejected,
                user is null ? "The server allows no anonymous login. Give a user name and a password." : "The server allows no login by user name.");
        }

        if (user is null)
        {
            return new UserIdentity(logins[0].Id, null, null);
        }

        string PolicyUri(UserTokenPolicy login) => login.SecurityPolicyUri switch
        {
            "" => offer.SecurityPolicyUri,
            Basic256Uri => SecurityPolicy.Basic256Sha256.Uri,
            var uri => uri,
        };

        var encrypted = SecurityPolicy.All.SelectMany(policy =>
            logins.Where(login => PolicyUri(login) == policy.Uri).Select(login => new UserIdentity(login.Id, user, policy)));
        var insideEncryptedChannel = logins
            .Where(login => offer.Mode == SecurityMode.SignAndEncrypt && PolicyUri(login) == SecurityPolicy.NoneUri)
            .Select(login => new UserIdentity(login.Id, user, null));
        return encrypted.Concat(insideEncryptedChannel).FirstOrDefault() ?? throw new UaException(
            StatusCode.BadSecurityPolicyRejected,
            "The server wants the password in clear, or under a retired cipher, so it was not sent. Use security sign-and-encrypt.");
    }

    /// <param name="server">The server's trusted certificate. Only an anonymous login does without.</param>
    public void Write(UaWriter writer, X509Certificate2? server, byte[] serverNonce)
    {
        if (_user is null)
        {
            writer.WriteExtensionObject(StandardIds.AnonymousIdentityToken, token => token.WriteString(_policyId));
            return;
        }

        var password = System.Text.Encoding.UTF8.GetBytes(_user.Password);
        writer.WriteExtensionObject(StandardIds.UserNameIdentityToken, token =>
        {
            token.WriteString(_policyId);
            token.WriteString(_user.Name);
            token.WriteBytes(_encryption is null ? password : Encrypt(password, _encryption, server!, serverNonce));
            token.WriteString(_encryption?.EncryptionUri);
        });
    }

    // The nonce ties the secret to this session, so a recording of it is no use later.
    private static byte[] Encrypt(byte[] password, SecurityPolicy policy, X509Certificate2 server, byte[] serverNonce)
    {
        var secret = new UaWriter();
        secret.WriteBytes([.. password, .. serverNonce]);
        using var key = server.GetRSAPublicKey()!;
        return policy.Encrypt(key, [.. secret.Written]);
    }
}
