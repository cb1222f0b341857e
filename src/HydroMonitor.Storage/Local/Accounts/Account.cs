namespace HydroMonitor.Storage.Local.Accounts;

/// <summary>Each role may do all that the ones before it may.</summary>
internal enum Role
{
    Viewer,
    Operator,
    Engineer,
}

/// <param name="Stamp">Changes with the password, which ends the sessions that began before.</param>
internal sealed record UserAccount(string Name, Role Role, string PasswordHash, string Stamp, DateTimeOffset CreatedAt);

/// <param name="Hash">Of the token, which is not kept.</param>
internal sealed record TokenAccount(string Name, Role Role, string Hash, DateTimeOffset CreatedAt, DateTimeOffset? ExpiresAt);
