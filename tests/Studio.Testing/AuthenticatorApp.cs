using System.Web;
using Microsoft.Extensions.Time.Testing;
using OtpNet;
using Xunit;

namespace Studio.Testing;

/// <summary>A user's authenticator app, on the server's clock.</summary>
public sealed class AuthenticatorApp(string otpauthUrl, FakeTimeProvider clock)
{
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(30);

    public string Secret { get; } =
        Assert.IsType<string>(HttpUtility.ParseQueryString(new Uri(otpauthUrl).Query)["secret"]);

    public IReadOnlyList<string> RecoveryCodes { get; private set; } = [];

    public string Code(int stepsAhead = 0) =>
        new Totp(Base32Encoding.ToBytes(Secret)).ComputeTotp(clock.GetUtcNow().UtcDateTime + (stepsAhead * Step));

    /// <summary>Moves the clock to the next step, because each is accepted once.</summary>
    public string NextCode()
    {
        clock.Advance(Step);
        return Code();
    }

    public string WrongCode() =>
        Enumerable
            .Range(1, 4)
            .Select(digit => new string((char)('0' + digit), 6))
            .Except([Code(-1), Code(), Code(1)])
            .First();

    public static async Task<AuthenticatorApp> EnrolAdminAsync(TestServer server, ApiClient admin)
    {
        var app = new AuthenticatorApp(
            (await admin.PostAsync("/api/admin/auth/totp/setup").Expect(200))["data.otpauth_url"],
            server.Clock
        );
        app.RecoveryCodes = (
            await admin.PostAsync("/api/admin/auth/totp/confirm", new { code = app.Code() }).Expect(200)
        ).Texts("data.codes");
        return app;
    }

    /// <summary>Enrols through the Sessions API.</summary>
    public static async Task<AuthenticatorApp> EnrolAsync(TestServer server, TestUser user)
    {
        var app = new AuthenticatorApp(
            (await user.Api.PostAsync("/api/v1/auth/2fa/setup").Expect(200))["otpauth_url"],
            server.Clock
        );
        var enabled = await user.Api.PostAsync("/api/v1/auth/2fa/enable", new { code = app.Code() }).Expect(200);
        app.RecoveryCodes = enabled.Texts("recovery_codes");
        return app;
    }
}
