using HydroMonitor.OpcUa.Client;
using HydroMonitor.OpcUa.Encoding;
using HydroMonitor.OpcUa.Security;
using HydroMonitor.OpcUa.Tests.Support;
using HydroMonitor.TestSupport.OpcUa;

namespace HydroMonitor.OpcUa.Tests.Security;

public sealed class LoginTests
{
    private static readonly UserLogin Login = new(SharedPlc.User, SharedPlc.Password);

    [Theory]
    [InlineData("None")]
    [InlineData("Sign")]
    public async Task The_password_is_encrypted_even_where_the_channel_is_not(string mode)
    {
        await using var proxy = new LoopbackProxy(await SharedPlc.WithAsync(new PlcVariable("guarded", 3.5)));
        using var trust = new TrustFolder(SharedPlc.Identity);
        await using var session = await (trust.For(proxy.Endpoint, Enum.Parse<SecurityMode>(mode)) with { User = Login }).OpenAsync();

        Assert.Equal(3.5, await session.ValueAsync("guarded"));
        Assert.True(proxy.ChunksFromClients.AnyHolds("\a\0\0\0monitor"u8));
        Assert.False(proxy.ChunksFromClients.AnyHolds("s3cret"u8));
    }

    [Fact]
    public async Task No_password_goes_to_an_untrusted_server_even_with_security_none()
    {
        await using var proxy = new LoopbackProxy(await SharedPlc.WithAsync());
        using var trust = new TrustFolder();

        var refusal = await (trust.For(proxy.Endpoint, SecurityMode.None) with { User = Login }).RefusalAsync();

        Assert.Equal((StatusCode.BadCertificateUntrusted, 1), (refusal.Status, proxy.Connections));
    }

    [Theory]
    [InlineData("None", "")]
    [InlineData("Sign", SecurityPolicy.NoneUri)]
    [InlineData("SignAndEncrypt", SecurityPolicy.UriPrefix + "Basic128Rsa15")]
    public void A_server_that_wants_the_password_in_clear_or_weakly_encrypted_does_not_get_it(string mode, string passwordPolicy)
    {
        var channelPolicy = mode == "None" ? SecurityPolicy.NoneUri : SecurityPolicy.Basic256Sha256.Uri;
        var offer = new EndpointDescription(
            "", new("", "", IsClient: false), [], Enum.Parse<SecurityMode>(mode), channelPolicy, [new("user", UserTokenType.UserName, passwordPolicy)]);

        Assert.Contains("so it was not sent", Assert.Throws<UaException>(() => UserIdentity.Choose(offer, Login)).Message);
    }

    [Fact]
    public async Task A_wrong_or_missing_login_is_named_and_leaves_no_session_behind()
    {
        await using var plc = await TestPlc.StartAsync(SharedPlc.Identity.Plc with { User = Login.Name, Password = Login.Password, AllowsAnonymous = false });
        using var trust = new TrustFolder(SharedPlc.Identity);

        var wrong = await (trust.For(plc.Endpoint) with { User = Login with { Password = "guess" } }).RefusalAsync();
        var missing = await trust.For(plc.Endpoint).RefusalAsync();

        Assert.Equal(StatusCode.BadUserAccessDenied, wrong.Status);
        Assert.EndsWith("Check the password of the user \"monitor\".", wrong.Message);
        Assert.DoesNotContain("guess", wrong.Message);
        Assert.Equal("The server allows no anonymous login. Give a user name and a password.", missing.Message);
        Assert.Equal(0, (await plc.SeenAsync()).Sessions);
    }
}
