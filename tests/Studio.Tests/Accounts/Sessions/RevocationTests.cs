using Microsoft.EntityFrameworkCore;
using Studio.Data.Entities;
using Studio.Testing.OAuth;
using Studio.Tests.SignIn.Gate;
using static Studio.Tests.SignIn.Gate.CredentialWay;

namespace Studio.Tests.Accounts.Sessions;

/// <summary>Everything that a user's session can start, crossed with every way to revoke that session.</summary>
public sealed class RevocationTests : ServerTest
{
    private const string NotRevoked = "nothing";
    private const string Auth = "/api/v1/auth";

    private static readonly Dictionary<string, Func<TestServer, Starter, Task>> Revocations = new()
    {
        [NotRevoked] = (_, _) => Task.CompletedTask,
        ["signing out"] = (_, starter) =>
            starter.Browser is { } browser
                ? browser.OpenAsync("/account/sign-out").SubmitAsync("Sign out")
                : starter.User.Api.PostAsync($"{Auth}/logout").Expect(200),
        ["another session"] = (_, starter) =>
            starter.Other.Api.DeleteAsync($"{Auth}/sessions/{starter.SessionId}").Expect(200),
        ["logout-all"] = (_, starter) => starter.Other.Api.PostAsync($"{Auth}/logout-all").Expect(200),
        ["a password change"] = (_, starter) =>
            starter
                .Other.Api.PostAsync(
                    $"{Auth}/change-password",
                    new { current_password = Password, new_password = Password }
                )
                .Expect(200),
        ["a password reset"] = async (server, starter) =>
        {
            var token = await server.ResetTokenAsync(starter.User.Email);
            await server.Anonymous.PostAsync($"{Auth}/reset-password", new { token, password = Password }).Expect(200);
        },
        ["a reused refresh token"] = async (server, starter) =>
        {
            await server.RefreshAsync(starter.User.RefreshToken).Expect(200);
            server.Clock.Advance(TimeSpan.FromSeconds(11));
            await server.RefreshAsync(starter.User.RefreshToken).Expect(401, "refresh_token_reused");
        },
        ["a sign-in with one session per user"] = async (server, starter) =>
        {
            await server.SetAsync(("single_session_mode", true));
            await server.LoginAsync(starter.User.Email);
            await server.SetAsync(("single_session_mode", false));
        },
        ["an admin ending it"] = (server, starter) =>
            AsAdminAsync(server, "DELETE", $"{starter.User.AdminPath}/sessions/{starter.SessionId}"),
        ["an admin ending all"] = (server, starter) =>
            AsAdminAsync(server, "DELETE", $"{starter.User.AdminPath}/sessions"),
        ["an admin setting a password"] = (server, starter) =>
            AsAdminAsync(server, "PATCH", starter.User.AdminPath, new { password = Password }),
        ["disabling for a while"] = async (server, starter) =>
        {
            await AsAdminAsync(server, "PATCH", starter.User.AdminPath, new { disabled = true });
            await AsAdminAsync(server, "PATCH", starter.User.AdminPath, new { disabled = false });
        },
        ["signing everyone out"] = (server, _) => AsAdminAsync(server, "POST", "/api/admin/security/sign-out-everyone"),
    };

    // Where the last step needs a session, it gets a new one, so that only what was started can be the reason for a
    // refusal.
    private static readonly Dictionary<string, Func<TestServer, TestUser, Task<Attempt>>> StartedByApp = new()
    {
        ["address change"] = async (server, user) =>
        {
            await user
                .Api.PostAsync($"{Auth}/change-email", new { email = $"new.{user.Email}", password = Password })
                .Expect(200);
            var token = (await server.LastMailAsync("", $"new.{user.Email}")).Token;
            return Sending(() => server.Anonymous.PostAsync($"{Auth}/confirm-email-change", new { token }));
        },
        ["authenticator app"] = async (server, user) =>
        {
            var app = new AuthenticatorApp(
                (await user.Api.PostAsync($"{Auth}/2fa/setup").Expect(200))["otpauth_url"],
                server.Clock
            );
            return InNewSession(server, user, $"{Auth}/2fa/enable", new { code = app.Code() });
        },
        ["passkey"] = async (server, user) =>
        {
            using var passkey = new SoftwarePasskey(server.Url);
            var prompt = await user.Api.PostAsync($"{Auth}/passkeys/register/options").Expect(200);
            var answer = new
            {
                challenge_id = prompt["challenge_id"],
                credential = passkey.Create(prompt.Find("options")),
            };
            return InNewSession(server, user, $"{Auth}/passkeys/register", answer);
        },
        ["SMS factor"] = async (server, user) =>
        {
            var setup = await user
                .Api.PostAsync("/v1/auth/2fa/sms/setup", new { phone_number = "+15551234567" })
                .Expect(200);
            var answer = new { verification_id = setup["verification_id"], code = await server.LastSmsCodeAsync() };
            return InNewSession(server, user, "/v1/auth/2fa/sms/verify", answer);
        },
        ["email factor"] = async (server, user) =>
        {
            var setup = await user.Api.PostAsync("/v1/auth/2fa/email/setup").Expect(200);
            var answer = new
            {
                verification_id = setup["verification_id"],
                code = (await server.LastMailAsync("code", user.Email)).Code,
            };
            return InNewSession(server, user, "/v1/auth/2fa/email/verify", answer);
        },
        ["account link"] = async (server, user) =>
        {
            var link = await user.AccountLinkAsync();
            return async () => await (await server.FollowAccountLinkAsync(link)).IsSignedInAsync();
        },
        ["hosted session from a link"] = async (server, user) =>
            (await server.FollowAccountLinkAsync(await user.AccountLinkAsync())).IsSignedInAsync,
        ["step-up token"] = async (server, user) =>
        {
            var token = (await user.Api.PostAsync($"{Auth}/step-up", new { password = Password }).Expect(200))[
                "access_token"
            ];
            return Sending(server.Anonymous.WithToken(token).MeAsync);
        },
    };

    private static readonly Dictionary<
        string,
        Func<TestServer, TestUser, FormBrowser, Task<Attempt>>
    > StartedOnHostedPages = new()
    {
        ["hand-off code"] = async (server, _, browser) =>
        {
            var code = await browser.HandOffCodeAsync();
            return Sending(() => server.ExchangeAsync(code));
        },
        ["authorization code"] = async (server, _, browser) =>
        {
            var app = await TestApplication.CreateAsync(server);
            var code = await app.CodeAsync(browser);
            return Sending(() => app.RedeemAsync(code));
        },
        ["application's session"] = async (server, _, browser) =>
        {
            var app = await TestApplication.CreateAsync(server);
            var tokens = await app.TokensAsync(browser);
            return Sending(() => app.RefreshAsync(tokens));
        },
        ["provider link"] = async (server, user, browser) =>
        {
            await server.UseProviderAsync();
            var leaving = await browser.OpenAsync("/account/providers").SubmitAsync("Link Google");
            return async () =>
            {
                if (!await browser.IsSignedInAsync())
                    await browser.SignInAsync(user.Email).Expect(200, "Your account");
                await server.ComeBackAsync(leaving, new TestProfile($"other.{user.Email}"));
                return await server.InDatabaseAsync(db => db.ProviderLinks.AnyAsync(link => link.AccountId == user.Id));
            };
        },
    };

    private readonly List<string> worked = [];
    private int users;

    public static TheoryData<string> WaysToRevoke => [.. Revocations.Keys];

    [Theory]
    [MemberData(nameof(WaysToRevoke))]
    public async Task What_a_session_started_ends_when_it_is_revoked_by(string revocation)
    {
        await Server.UseMailServerAsync();
        await Server.AllowHandOffAsync();

        foreach (var (name, start) in StartedByApp)
        {
            var starter = await NewStarterAsync(onHostedPages: false);
            await TryAsync(name, await start(Server, starter.User), starter, revocation);
        }

        // A hosted session has no refresh token.
        foreach (var (name, start) in StartedOnHostedPages.Where(_ => revocation != "a reused refresh token"))
        {
            var starter = await NewStarterAsync(onHostedPages: true);
            await TryAsync(
                name,
                await start(Server, starter.User, Assert.IsType<FormBrowser>(starter.Browser)),
                starter,
                revocation
            );
        }

        var expected = revocation == NotRevoked ? StartedByApp.Keys.Concat(StartedOnHostedPages.Keys) : [];
        Assert.Equal(string.Join(", ", expected), string.Join(", ", worked));
    }

    private static Attempt InNewSession(TestServer server, TestUser user, string path, object body) =>
        Sending(async () => await (await server.LoginAsync(user.Email)).Api.PostAsync(path, body));

    private static async Task AsAdminAsync(TestServer server, string method, string path, object? body = null) =>
        await (await server.AdminAsync()).SendAsync(method, path, body).Expect(200);

    private async Task TryAsync(string name, Attempt finish, Starter starter, string revocation)
    {
        await Revocations[revocation](Server, starter);
        if (await finish())
            worked.Add(name);
    }

    private async Task<Starter> NewStarterAsync(bool onHostedPages)
    {
        var other = await Server.RegisterVerifiedAsync($"user{users++}@example.com");
        if (!onHostedPages)
        {
            var user = await Server.LoginAsync(other.Email);
            return new(user, other, Guid.Parse($"{Jwt.Claims(user.AccessToken)["sid"]}"), Browser: null);
        }

        var browser = await Server.HostedSignInAsync(other.Email);
        var session = await Server.InDatabaseAsync(db =>
            db.Sessions.SingleAsync(row => row.AccountId == other.Id && row.Audience == Audience.Account)
        );
        return new(other, other, session.Id, browser);
    }

    /// <param name="Other">A second session of the same user.</param>
    /// <param name="Browser">Null unless the session is on the hosted pages.</param>
    private sealed record Starter(TestUser User, TestUser Other, Guid SessionId, FormBrowser? Browser);
}
