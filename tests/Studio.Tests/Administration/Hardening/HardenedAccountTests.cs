using System.Security.Cryptography;
using System.Text;

namespace Studio.Tests.Administration.Hardening;

/// <summary>Each of these rules has tests of its own. These show that hardening turns them on.</summary>
public sealed class HardenedAccountTests : ServerTest
{
    [Fact]
    public async Task The_APIs_refuse_common_guessable_and_breached_passwords()
    {
        const string Breached = "seven quiet lanterns";
        await using var breaches = await RecordingEndpoint.StartAsync();
        breaches.Answer = (
            200,
            $"{Convert.ToHexString(CryptographicOperations.HashData(HashAlgorithmName.SHA1, Encoding.UTF8.GetBytes(Breached)))[5..]}:12"
        );
        await Server.RestartAsync((TestServer.BreachApiVariable, breaches.Url));

        await Server.HardenAsync();

        foreach (var password in new[] { "password", UserEmail, Breached })
        {
            Assert.Equal(
                "password",
                (await Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, password }).Expect(400))[
                    "field"
                ]
            );
        }
        await Server.RegisterAsync();
    }

    [Fact]
    public async Task After_a_week_a_password_alone_gets_no_session()
    {
        await Server.RegisterAsync();
        await Server.HardenAsync();

        Server.Clock.Advance(TimeSpan.FromDays(7) - TimeSpan.FromSeconds(1));
        var inGrace = await Server.LoginAsync();
        Server.Clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Null((await Server.TryLoginAsync()).Find("refresh_token"));
        await inGrace.Api.MeAsync().Expect(403);
    }

    [Fact]
    public async Task An_old_token_adds_no_credential_and_ends_no_other_session()
    {
        var (alice, other) = (await Server.RegisterAsync(), await Server.LoginAsync());
        await Server.HardenAsync();
        Server.Clock.Advance(TimeSpan.FromHours(1));
        var old = Anonymous.WithToken((await Server.RefreshAsync(alice.RefreshToken).Expect(200))["access_token"]);
        var otherSession = $"/api/v1/auth/sessions/{Jwt.Claims(other.AccessToken)["sid"]}";

        await old.PostAsync("/api/v1/auth/2fa/setup").Expect(403, "recent_sign_in_required");
        await old.PostAsync("/api/v1/auth/api-keys", new { name = "Script" }).Expect(403, "recent_sign_in_required");
        await old.DeleteAsync(otherSession).Expect(403, "recent_sign_in_required");

        var steppedUp = await old.PostAsync("/api/v1/auth/step-up", new { password = Password }).Expect(200);
        await Anonymous.WithToken(steppedUp["access_token"]).DeleteAsync(otherSession).Expect(200);
    }

    [Fact]
    public async Task A_session_that_is_in_use_ends_after_thirty_days()
    {
        var alice = await Server.RegisterAsync();
        await AuthenticatorApp.EnrolAsync(Server, alice);
        await Server.HardenAsync();
        var token = alice.RefreshToken;

        for (var day = 5; day < 30; day += 5)
        {
            Server.Clock.Advance(TimeSpan.FromDays(5));
            token = (await Server.RefreshAsync(token).Expect(200))["refresh_token"];
        }
        Server.Clock.Advance(TimeSpan.FromDays(5));

        await Server.RefreshAsync(token).Expect(401);
    }
}
