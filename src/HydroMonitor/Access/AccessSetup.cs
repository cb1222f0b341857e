using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using HydroMonitor.Api;
using HydroMonitor.Storage.Local;
using HydroMonitor.Storage.Local.Accounts;
using HydroMonitor.Worker;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.RateLimiting;

namespace HydroMonitor.Access;

/// <summary>Who may do what, put together from ASP.NET Core's own parts.</summary>
internal static partial class AccessSetup
{
    public const string SignInLimit = "sign-in";
    private const string EitherScheme = "session-or-token";
    private const int SignInsPerMinute = 10;

    public static void AddAccess(this IServiceCollection services, DataFolder data)
    {
        // Browsers share cookies among a host's ports, and two services on one host must not sign each other's users out.
        var cookie = $"hydromonitor-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(data.Path)), 0, 4)}";
        services.AddSingleton<AccountStore>().AddSingleton<Callers>().AddSingleton<SessionEvents>();
        services.AddDataProtection().SetApplicationName("HydroMonitor").PersistKeysToFileSystem(new(data.PathOf("session-keys")));
        services.AddAuthentication(EitherScheme)
            .AddPolicyScheme(EitherScheme, null, options => options.ForwardDefaultSelector =
                context => TokenHandler.TokenOf(context.Request) is null ? Callers.SessionScheme : Callers.TokenScheme)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(Callers.TokenScheme, null)
            .AddCookie(Callers.SessionScheme, options =>
            {
                (options.Cookie.Name, options.Cookie.SameSite) = (cookie, SameSiteMode.Lax);
                (options.ExpireTimeSpan, options.SlidingExpiration) = (Callers.SessionLifetime, true);
                options.EventsType = typeof(SessionEvents);
            });
        services.AddAuthorizationBuilder().AddPolicies();
        services.AddAntiforgery(options =>
        {
            (options.Cookie.Name, options.Cookie.SecurePolicy) = ($"{cookie}-antiforgery", CookieSecurePolicy.SameAsRequest);
            (options.HeaderName, options.SuppressReadingTokenFromFormBody) = ("X-CSRF-Token", true);
            options.SuppressXFrameOptionsHeader = true;
        });
        services.AddRateLimiter(LimitSignIns);
    }

    public static void UseAccess(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<ServiceSettings>();
        var isOpen = settings.IsDemo && Listening.IsLoopbackOnly(settings.Urls);
        app.UseAuthentication();
        if (isOpen)
        {
            app.Use(Guards.AdmitThisMachineAsync);
        }

        app.UseAuthorization();
        if (!isOpen)
        {
            app.Use(Guards.RequireAntiforgeryAsync).Use(Guards.EndWithTheAccountAsync);
            if (app.Services.GetRequiredService<AccountStore>().ListUsers().Count == 0)
            {
                LogNoUsers(app.Logger, settings.Data.Path);
            }
        }

        app.UseRateLimiter();
        app.MapSessions();
    }

    // By address and not by name: otherwise anyone could lock an operator out by guessing at the operator's password.
    private static void LimitSignIns(RateLimiterOptions options)
    {
        options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        options.OnRejected = (rejection, _) =>
        {
            rejection.HttpContext.Response.Headers.RetryAfter = "60";
            return ValueTask.CompletedTask;
        };
        options.AddPolicy(SignInLimit, context => RateLimitPartition.GetFixedWindowLimiter(
            $"{context.Connection.RemoteIpAddress}", _ => new() { PermitLimit = SignInsPerMinute, Window = TimeSpan.FromMinutes(1) }));
    }

    [LoggerMessage(4101, LogLevel.Warning, "Nobody can sign in yet. Add a user: hydromonitor user add NAME --role engineer --data {Data}")]
    private static partial void LogNoUsers(ILogger log, string data);
}
