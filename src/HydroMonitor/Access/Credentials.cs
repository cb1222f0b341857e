using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Storage.Local.Accounts;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace HydroMonitor.Access;

/// <summary>How passwords and tokens are made and checked.</summary>
internal static class Credentials
{
    private const int ShortestPassword = 12;
    private const int LongestPassword = 256;

    private static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));

    /// <summary>Checked in place of a user who does not exist, so that the time of a refusal does not tell who does.</summary>
    private static readonly Lazy<string> Decoy = new(() => HashPassword(NewSecret()));

    public static string HashPassword(string password) => password.Length is >= ShortestPassword and <= LongestPassword
        ? Hasher.HashPassword("", password)
        : throw new BadInputException($"A password has {ShortestPassword} to {LongestPassword} characters. A few words make a good one.");

    public static bool IsPasswordOf(UserAccount? user, string password) =>
        Hasher.VerifyHashedPassword("", user?.PasswordHash ?? Decoy.Value, password) != PasswordVerificationResult.Failed && user is not null;

    public static string NewSecret() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string NewToken() => $"hm_{NewSecret()}";

    /// <summary>A token is too random to be guessed, so a quick hash serves.</summary>
    public static string HashToken(string token) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(token)));
}
