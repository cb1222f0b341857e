using System.Security.Claims;

namespace HydroMonitor.Access;

/// <summary>The authorisation policies. Each admits its own role and those above it.</summary>
internal static class Policies
{
    public const string Viewer = "viewer";
    public const string Operator = "operator";
    public const string Engineer = "engineer";

    /// <summary>The name that the journal gives whoever made this request.</summary>
    public static string Name(this ClaimsPrincipal user) => user.Identity?.Name ?? "anonymous";
}
