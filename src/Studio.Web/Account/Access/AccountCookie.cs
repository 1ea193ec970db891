using Studio.Auth.Accounts.Callers;
using Studio.Auth.SignIn.Gate;
using Studio.Web.Hosting;

namespace Studio.Web.Account.Access;

/// <summary>Holds a user's session id and nothing else. It is sent on every path of this server.</summary>
internal sealed class AccountCookie(
    EncryptedCookies cookies,
    ForwardAuthCookie forwardAuth,
    Authenticator authenticator
)
{
    public const string Name = "studio_account";

    /// <summary>Whoever is signed in to the hosted pages, checked against the database now.</summary>
    public async Task<Caller?> CallerAsync(HttpContext http, Waiver waiver = Waiver.None) =>
        cookies.Read<Guid?>(http, Name) is { } sessionId
            ? (await authenticator.FromCookieAsync(sessionId, Audience.Account, http.Client(), waiver)).Value
            : null;

    public void Write(HttpContext http, SignedIn session)
    {
        DeleteHostWideCopy(http);
        cookies.Write(http, Name, session.SessionId, session.AccessToken.Lifetime);
        forwardAuth.Write(http, session.SessionId, session.AccessToken.Lifetime);
    }

    public void Delete(HttpContext http)
    {
        DeleteHostWideCopy(http);
        cookies.Delete(http, Name);
        forwardAuth.Delete(http);
    }

    // Version 0.1 sent this cookie to the apps beside our sub-path too.
    private void DeleteHostWideCopy(HttpContext http)
    {
        if (http.Request.PathBase.HasValue)
            cookies.Delete(http, Name, new("/"));
    }
}
