using System.Security.Claims;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local.Accounts;

namespace HydroMonitor.Access;

/// <summary>Says who is behind a password, a cookie or a token, as the accounts stand now.</summary>
internal sealed class Callers(AccountStore accounts, TimeProvider clock)
{
    public const string SessionScheme = "session";
    public const string TokenScheme = "token";
    public const string DemoScheme = "demo";

    /// <summary>How long a session lasts unused. An open console keeps its own alive.</summary>
    public static readonly TimeSpan SessionLifetime = TimeSpan.FromDays(7);

    private const string SecretClaim = "secret";
    private const string SessionClaim = "session";

    public static ClaimsPrincipal DemoUser() => Principal(DemoScheme, "demo", Role.Engineer);

    public ClaimsPrincipal? ByPassword(string name, string password) =>
        accounts.FindUser(name) is var user && Credentials.IsPasswordOf(user, password) ? InSession(user!, Credentials.NewSecret()) : null;

    public ClaimsPrincipal? ByToken(string token) => ByTokenHash(Credentials.HashToken(token));

    /// <summary>The same caller with today's role; null once the account, its password or the session is gone.</summary>
    public ClaimsPrincipal? Refresh(ClaimsPrincipal caller)
    {
        var (secret, session) = (caller.FindFirstValue(SecretClaim), caller.FindFirstValue(SessionClaim));
        return caller.Identity?.AuthenticationType switch
        {
            SessionScheme => accounts.FindUser(caller.Name()) is { } user && user.Stamp == secret && !accounts.HasEnded(session!)
                ? InSession(user, session!)
                : null,
            TokenScheme => ByTokenHash(secret!),
            _ => caller,
        };
    }

    public void EndSession(ClaimsPrincipal caller) => accounts.EndSession(caller.FindFirstValue(SessionClaim)!, clock.GetUtcNow(), SessionLifetime);

    private static ClaimsPrincipal InSession(UserAccount user, string session) =>
        Principal(SessionScheme, user.Name, user.Role, new(SecretClaim, user.Stamp), new(SessionClaim, session));

    private static ClaimsPrincipal Principal(string scheme, string name, Role role, params Claim[] more) =>
        new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, name), new(ClaimTypes.Name, name), new(ClaimTypes.Role, role.Name()), .. more], scheme));

    // No user's name has a colon, so the journal cannot mistake a token for a person.
    private ClaimsPrincipal? ByTokenHash(string hash) => accounts.FindToken(hash) is { } token && !(token.ExpiresAt <= clock.GetUtcNow())
        ? Principal(TokenScheme, $"token:{token.Name}", token.Role, new Claim(SecretClaim, hash))
        : null;
}
