using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.OpcUa.Transport;
using HydroMonitor.TestSupport;
using HydroMonitor.TestSupport.OpcUa;
using Microsoft.Extensions.Time.Testing;

namespace HydroMonitor.OpcUa.Tests.Security;

public sealed class PolicyTests
{
    private static readonly UserLogin Login = new(SharedPlc.User, SharedPlc.Password);

    [Fact]
    public async Task Each_policy_works_in_each_mode_with_a_login_and_with_messages_of_many_chunks()
    {
        await using var plc = await TestPlc.StartAsync(
            SharedPlc.Identity.Plc with { User = Login.Name, Password = Login.Password, AllowsAnonymous = false },
            new("PT101", 28.5),
            new("trend", Enumerable.Range(0, 20_000).ToArray()));
        using var trust = new TrustFolder(SharedPlc.Identity);
        var used = new List<string?>();

        foreach (var (mode, policy) in new[] { SecurityMode.Sign, SecurityMode.SignAndEncrypt }.SelectMany(m => SecurityPolicy.All, (m, p) => (m, p)))
        {
            await using var session = await (trust.For(plc.Endpoint, mode) with { Policy = policy, User = Login }).OpenAsync();
            var longRequest = Enumerable.Repeat(session.Item(new string('x', 4000)), 40);
            var values = await session.ReadAsync([session.Item("PT101"), session.Item("trend"), .. longRequest], Sessions.Cancellation);

            Assert.Equal(28.5, values[0].Value.Number);
            Assert.Equal(Enumerable.Range(0, 20_000), values[1].Value.Elements!.Select(element => (int)element.Number));
            used.Add((await plc.SeenAsync()).Security);
        }

        Assert.Equal(
            [
                "Sign Aes256_Sha256_RsaPss", "Sign Basic256Sha256", "Sign Aes128_Sha256_RsaOaep",
                "SignAndEncrypt Aes256_Sha256_RsaPss", "SignAndEncrypt Basic256Sha256", "SignAndEncrypt Aes128_Sha256_RsaOaep",
            ],
            used);
    }

    [Theory]
    [InlineData(2048, 4096)]
    [InlineData(4096, 3072)]
    public async Task Keys_of_different_sizes_work_together_under_each_policy(int ownBits, int serverBits)
    {
        var identity = TestCertificate.Server(keyBits: serverBits);
        await using var plc = await TestPlc.StartAsync(identity.Plc with { User = Login.Name, Password = Login.Password }, new PlcVariable("PT101", 28.5));
        using var trust = new TrustFolder(identity);
        trust.Store.RenewOwn(ownBits);

        foreach (var policy in SecurityPolicy.All)
        {
            await using var session = await (trust.For(plc.Endpoint) with { Policy = policy, User = Login }).OpenAsync();
            Assert.Equal(28.5, await session.ValueAsync("PT101"));
        }
    }

    [Theory]
    [InlineData("None")]
    [InlineData("Sign")]
    [InlineData("SignAndEncrypt")]
    public async Task The_token_is_renewed_before_it_expires_while_reads_go_on(string mode)
    {
        var clock = new FakeTimeProvider(TimeProvider.System.GetUtcNow());
        await using var proxy = new LoopbackProxy(await SharedPlc.WithAsync(new PlcVariable("renewed", 7.5)));
        using var trust = new TrustFolder(SharedPlc.Identity);
        var options = trust.For(proxy.Endpoint, Enum.Parse<SecurityMode>(mode)) with { Time = clock, Timeout = TimeSpan.FromDays(1) };
        await using var session = await options.OpenAsync();
        uint TokenOfLastRequest() => BitConverter.ToUInt32(proxy.ChunksFromClients.Last(chunk => chunk.AsSpan().StartsWith("MSG"u8)), 12);
        var tokens = new HashSet<uint> { TokenOfLastRequest() };

        for (var renewal = 0; renewal < 3; renewal++)
        {
            clock.Advance(TimeSpan.FromMinutes(8)); // Of the ten that the server grants.
            await Eventually.True("a read uses a new token", async () =>
            {
                Assert.Equal(7.5, await session.ValueAsync("renewed"));
                return tokens.Add(TokenOfLastRequest());
            });
        }

        Assert.Equal(2, proxy.Connections); // Discovery, and the one channel.
    }

    [Fact]
    public async Task By_default_the_strongest_policy_is_taken_and_values_cannot_be_read_on_the_wire()
    {
        await using var proxy = new LoopbackProxy(await SharedPlc.WithAsync(new PlcVariable("confidential", 1234.5678)));
        using var trust = new TrustFolder(SharedPlc.Identity);
        var defaults = new ClientOptions(UaEndpoint.Parse(proxy.Endpoint)) { Certificates = trust.Store };
        await using var session = await (defaults with { Timeout = TimeSpan.FromMinutes(2) }).OpenAsync();

        Assert.Equal(1234.5678, await session.ValueAsync("confidential"));
        Assert.True(proxy.ChunksFromClients.AnyHolds("#Aes256_Sha256_RsaPss"u8));
        Assert.False(proxy.ChunksFromClients.AnyHolds("confidential"u8));
        Assert.False(proxy.ChunksFromServer.AnyHolds(BitConverter.GetBytes(1234.5678)));
    }

    [Fact]
    public async Task A_server_with_less_security_than_was_asked_for_is_refused_and_its_offers_are_listed()
    {
        await using var plc = await TestPlc.StartAsync(SharedPlc.Identity.Plc with { Modes = ["None", "Sign"] });
        using var trust = new TrustFolder(SharedPlc.Identity);

        var refusal = await trust.For(plc.Endpoint).RefusalAsync();

        Assert.Equal(StatusCode.BadSecurityPolicyRejected, refusal.Status);
        Assert.Contains("It offers: none; sign with Basic256Sha256;", refusal.Message);
        Assert.DoesNotContain("CreateSession", (await plc.SeenAsync()).Requests.Keys);
    }

    [Fact]
    public async Task Hiding_the_strongest_policy_from_discovery_is_noticed()
    {
        await using var proxy = new LoopbackProxy(await SharedPlc.WithAsync());
        using var trust = new TrustFolder(SharedPlc.Identity);
        var bytes = System.Text.Encoding.Latin1;
        proxy.ReplaceNext(chunk => bytes.GetBytes(bytes.GetString(chunk).Replace("#Aes256_Sha256_RsaPss", "#Aes256_Sha256_Hidden")));

        var refusal = await trust.For(proxy.Endpoint).RefusalAsync();

        Assert.StartsWith("A security check failed: the server's list of endpoints was changed on the way.", refusal.Message);
    }

    [Theory]
    [InlineData("forged-session-signature", "the session is not signed with the server's certificate")]
    [InlineData("constant-session-nonce", "the server's nonce is too short, or is not new")]
    public async Task A_server_that_fails_to_prove_itself_gets_no_login(string misbehaviour, string cause)
    {
        await using var plc = await TestPlc.StartAsync(SharedPlc.Identity.Plc with { Misbehaviour = misbehaviour });
        using var trust = new TrustFolder(SharedPlc.Identity);

        var refusal = await (trust.For(plc.Endpoint) with { User = Login }).RefusalAsync();

        Assert.Contains(cause, refusal.Message);
        Assert.DoesNotContain("ActivateSession", (await plc.SeenAsync()).Requests.Keys);
    }
}
