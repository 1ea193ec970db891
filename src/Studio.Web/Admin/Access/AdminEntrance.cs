using Studio.Auth.Admins;
using Studio.Auth.Sessions;
using Studio.Auth.SignIn;
using Studio.Auth.Traffic;
using Studio.Web.Hosting;

namespace Studio.Web.Admin.Access;

/// <summary>What the static forms do. They run over HTTP because a circuit cannot set a cookie.</summary>
internal sealed class AdminEntrance(FirstAdminSetup setup, PasswordSignIn passwordSignIn, OwnSessions sessions, RateLimits limits, AdminCookie cookie)
{
    private static readonly Failure SecondStepUnsupported =
        Failures.MethodDisabled with { Message = "This admin has a second factor, which the Studio's sign-in cannot ask for." };

    public Task<Result<Done>> SetUpAsync(HttpContext http, string? key, string email, string password) => Outages.AsFailureAsync<Done>(async () =>
        Limit(http)
        ?? (await setup.CreateAsync(new(key, http.IsFromThisMachine()), email, password, http.Client())).Failure
        ?? await OpenSessionAsync(http, email, password));

    public Task<Result<Done>> SignInAsync(HttpContext http, string email, string password) =>
        Outages.AsFailureAsync<Done>(async () => Limit(http) ?? await OpenSessionAsync(http, email, password));

    public async Task SignOutAsync(HttpContext http)
    {
        if ((await cookie.AuthenticateAsync(http)).Value is { } admin)
            await sessions.SignOutAsync(admin);
        cookie.Delete(http);
    }

    private Failure? Limit(HttpContext http) => limits.Count(http.Client(), http.Request.Path.Value ?? "", takesCredentials: true);

    private async Task<Result<Done>> OpenSessionAsync(HttpContext http, string email, string password)
    {
        var outcome = await passwordSignIn.SignInAdminAsync(email, password, http.Client());
        if (outcome.Value is not SignedIn signedIn)
            return outcome.Failure ?? SecondStepUnsupported;

        cookie.Write(http, signedIn.SessionId, signedIn.AccessToken.ExpiresAt);
        return Done.Value;
    }
}
