using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignOut;

namespace Studio.Web.Account.Access;

/// <summary>
/// Where every way of signing in on the hosted pages ends: at the second step, at enrolment, or with the cookie and a
/// redirect.
/// </summary>
internal sealed class HostedSignIn(
    AccountCookie account,
    EncryptedCookies cookies,
    EnrolmentCookie enrolment,
    SignInFlows flows,
    OwnSessions sessions,
    ApplicationSessions applications
)
{
    public static readonly SessionRequest NewSession = new(Audience.Account);

    private const string ChallengeCookie = "studio_second_step";

    // It outlasts the challenge, so that a slow user is told what happened.
    private static readonly TimeSpan ChallengeCookieLifetime = TimeSpan.FromHours(1);

    /// <summary>Answers the request with a redirect.</summary>
    /// <param name="flow">One that <see cref="SignInFlows"/> found no problem with.</param>
    public async Task FinishAsync(HttpContext http, SignInOutcome outcome, SignInFlow flow)
    {
        if (outcome is EnrolmentRequired owed)
        {
            enrolment.Write(http, new(owed.Token, owed.CredentialsDropped, Setup: null));
            http.SeeOther(AccountPaths.Enrol, flow);
            return;
        }

        if (outcome is not SignedIn session)
        {
            cookies.Write(http, ChallengeCookie, (SecondFactorRequired)outcome, ChallengeCookieLifetime);
            http.SeeOther(AccountPaths.SecondStep, flow);
            return;
        }

        await AdoptAsync(http, session);
        var nextPage = flow.HasDestination ? AccountPaths.Continue : AccountPaths.Home;
        var page = session.CredentialsDropped ? AccountPaths.Secured : nextPage;
        http.SeeOther(page, flow with { Collection = session.Account.Collection });
    }

    /// <summary>The challenge that this browser has yet to answer.</summary>
    public SecondFactorRequired? Owed(HttpContext http) => cookies.Read<SecondFactorRequired>(http, ChallengeCookie);

    /// <summary>Makes the session this browser's, and ends the one that it replaces.</summary>
    public async Task AdoptAsync(HttpContext http, SignedIn session)
    {
        var replaced = await account.CallerAsync(http, Waiver.AddressAndFactor);
        if (replaced is not null)
            await applications.HandOverAsync(replaced, session);
        await EndCurrentAsync(http);
        account.Write(http, session);
    }

    public async Task SignOutAsync(HttpContext http)
    {
        await EndCurrentAsync(http);
        account.Delete(http);
    }

    private async Task EndCurrentAsync(HttpContext http)
    {
        var caller = await account.CallerAsync(http, Waiver.AddressAndFactor);
        if (caller is not null)
            await sessions.SignOutAsync(caller);
        cookies.Delete(http, ChallengeCookie);
        enrolment.Delete(http);
        flows.Forget(http);
    }
}
