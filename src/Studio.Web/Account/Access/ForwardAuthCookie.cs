using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.ForwardAuth;
using Studio.Web.Hosting;

namespace Studio.Web.Account.Access;

/// <summary>
/// The cookie that travels to guarded apps: those under the cookie domain, or beside our sub-path. It names the hosted
/// pages' session, and so ends with it, but only forward auth reads it.
/// </summary>
internal sealed class ForwardAuthCookie(
    EncryptedCookies cookies,
    GuardedHosts hosts,
    Authenticator authenticator,
    TimeProvider clock
)
{
    public const string Name = "studio_forward_auth";

    // After the domain has changed, a browser sends the old cookie beside the new one.
    private const int MaxCopies = 4;

    private CookieScope Scope => new("/", hosts.CookieDomain);

    public async Task<Caller?> CallerAsync(HttpContext http)
    {
        foreach (var pass in cookies.ReadAll<Pass>(http, Name).Take(MaxCopies))
        {
            // Narrowing the domain must cut off the hosts that it leaves out.
            if (pass.Domain != hosts.CookieDomain)
                continue;

            var caller = await authenticator.FromCookieAsync(pass.SessionId, Audience.Account, http.Client());
            if (!caller.Failed)
                return caller.Value;
        }
        return null;
    }

    public void Write(HttpContext http, Guid sessionId, TimeSpan lifetime)
    {
        var scope = Scope;
        if (scope.Domain is not null || http.Request.PathBase.HasValue)
            cookies.Write(http, Name, new Pass(sessionId, scope.Domain), lifetime, scope);
    }

    /// <summary>For a user who signed in before the domain was set.</summary>
    public void Renew(HttpContext http, Caller? caller)
    {
        if (caller?.Session is { } session)
            Write(http, session.Id, session.ExpiresAt - clock.GetUtcNow().UtcDateTime);
    }

    public void Delete(HttpContext http) => cookies.Delete(http, Name, Scope);

    private sealed record Pass(Guid SessionId, string? Domain);
}
