using System.Text.Json.Nodes;
using Studio.Auth.Administration.Admins;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.ByPasskey;
using Studio.Auth.SignIn.ByPassword;
using Studio.Auth.SignIn.Challenges;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignOut;
using Studio.Web.Account.Access;
using Studio.Web.Hosting;
using Studio.Web.Passkeys;

namespace Studio.Web.Admin.Access;

/// <summary>What the static forms do. They run over HTTP because a circuit cannot set a cookie.</summary>
internal sealed class AdminSignIn(
    FirstAdminSetup setup,
    PasswordSignIn passwordSignIn,
    PasskeySignIn passkeys,
    SecondStep secondStep,
    SignInChallenges challenges,
    PublicAddress address,
    OwnSessions sessions,
    RateLimits limits,
    AdminCookie cookie,
    EncryptedCookies encryptedCookies
)
{
    private const string ChallengeCookie = "studio_admin_challenge";

    // It outlasts the challenge, so that a late answer is told why it is refused.
    private static readonly TimeSpan ChallengeCookieLifetime = TimeSpan.FromHours(1);

    public Task<Result<SignInOutcome>> SetUpAsync(
        HttpContext http,
        string? key,
        string email,
        string password,
        bool harden
    ) =>
        Outages.AsFailureAsync<SignInOutcome>(async () =>
            Limit(http)
            ?? (
                await setup.CreateAsync(new(key, http.IsFromThisMachine()), email, password, http.Client(), harden)
            ).Failure
            ?? await CheckPasswordAsync(http, email, password)
        );

    public Task<Result<SignInOutcome>> SignInAsync(HttpContext http, string email, string password) =>
        Outages.AsFailureAsync<SignInOutcome>(async () =>
            Limit(http) ?? await CheckPasswordAsync(http, email, password)
        );

    /// <summary>The sign-in that this browser has half finished, if any.</summary>
    public SecondFactorRequired? Pending(HttpContext http) =>
        encryptedCookies.Read<SecondFactorRequired>(http, ChallengeCookie);

    public Task<Result<SignInOutcome>> FinishAsync(HttpContext http, SecondFactorRequired owed, FactorAnswer answer) =>
        Outages.AsFailureAsync<SignInOutcome>(async () =>
            Limit(http)
            ?? await KeepAsync(
                http,
                await secondStep.FinishAsync(owed.Challenge, answer, Audience.Admin, collection: null, http.Client())
            )
        );

    public Task<Result<PasskeyPrompt>> StartPasskeyAsync(HttpContext http) =>
        Outages.AsFailureAsync<PasskeyPrompt>(async () =>
            Limit(http) ?? await passkeys.StartAsync(BuiltInCollections.Admins, address.Site(), http.Client())
        );

    /// <summary>As the second step.</summary>
    public Task<Result<PasskeyPrompt>> StartPasskeyAsync(HttpContext http, SecondFactorRequired owed) =>
        Outages.AsFailureAsync<PasskeyPrompt>(async () =>
            Limit(http)
            ?? await challenges
                .StartAsync(
                    owed.Challenge,
                    Audience.Admin,
                    collection: null,
                    new(FactorKind.Webauthn, address.Site().Origin),
                    http.Client()
                )
                .Map(started => new PasskeyPrompt(started.Id, started.PasskeyOptions.GetValueOrDefault()))
        );

    public Task<Result<SignInOutcome>> FinishPasskeyAsync(HttpContext http, string promptId, JsonObject credential) =>
        Outages.AsFailureAsync<SignInOutcome>(async () =>
            Limit(http)
            ?? await KeepAsync(
                http,
                await passkeys.FinishAsync(
                    BuiltInCollections.Admins,
                    promptId,
                    credential,
                    new(Audience.Admin),
                    http.Client()
                )
            )
        );

    public async Task SignOutAsync(HttpContext http)
    {
        await EndCurrentAsync(http);
        cookie.Delete(http);
    }

    private Failure? Limit(HttpContext http) =>
        limits.Count(http.Client(), http.Request.Path.Value ?? "", takesCredentials: true);

    private async Task<Result<SignInOutcome>> CheckPasswordAsync(HttpContext http, string email, string password) =>
        await KeepAsync(http, await passwordSignIn.SignInAdminAsync(email, password, http.Client()));

    private async Task<Result<SignInOutcome>> KeepAsync<TOutcome>(HttpContext http, Result<TOutcome> outcome)
        where TOutcome : SignInOutcome
    {
        if (outcome.Value is SecondFactorRequired owed)
            encryptedCookies.Write(http, ChallengeCookie, owed, ChallengeCookieLifetime);

        if (outcome.Value is SignedIn signedIn)
        {
            // Otherwise a copy of the old cookie would outlast the sign-out from the new session.
            await EndCurrentAsync(http);
            cookie.Write(http, signedIn.SessionId, signedIn.AccessToken.ExpiresAt);
        }

        return outcome.Map(SignInOutcome (kept) => kept);
    }

    private async Task EndCurrentAsync(HttpContext http)
    {
        if ((await cookie.AuthenticateAsync(http)).Value is { } admin)
            await sessions.SignOutAsync(admin);
        encryptedCookies.Delete(http, ChallengeCookie);
    }
}
