using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.OpcUa.Tests.Support;

/// <summary>One server for all the tests that need nothing special of it. Each test keeps to variables of its own.</summary>
internal static class SharedPlc
{
    public const string User = "monitor";
    public const string Password = "s3cret – größer";

    private static readonly Lazy<Task<TestPlc>> Plc = new(StartAsync);

    public static TestCertificate Identity { get; } = TestCertificate.Server();

    public static async Task<TestPlc> WithAsync(params PlcVariable[] variables)
    {
        var plc = await Plc.Value;
        await plc.SetAsync(variables);
        return plc;
    }

    private static Task<TestPlc> StartAsync() => TestPlc.StartAsync(Identity.Plc with { User = User, Password = Password });
}
