using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Applications.Oidc;
using Studio.Web.Account;

namespace Studio.Web.Api.Oidc;

/// <summary>The hosted page for each thing that the provider asks of a user.</summary>
internal static class HostedSteps
{
    // The flow may nearly fill the request line already.
    private const int MaxHintLength = 300;

    public static string Link(this HttpContext http, SignInNeeded owed, SignInFlow flow)
    {
        var link = http.Link(owed.PrefersSignUp ? AccountPaths.SignUp : AccountPaths.SignIn, flow);
        if (owed.Email is { } email && Uri.EscapeDataString(email).Length <= MaxHintLength)
            link = QueryHelpers.AddQueryString(link, AccountPaths.LoginHint, email);
        return owed.Afresh ? Flagged(link, AccountPaths.Afresh) : link;
    }

    public static string Link(this HttpContext http, FactorNeeded owed, SignInFlow flow)
    {
        var page = owed.Kind is FactorKind.Webauthn ? AccountPaths.Passkeys : AccountPaths.Totp;
        var reason = owed.Kind is FactorKind.RecoveryCode ? AccountPaths.CodesRequired : AccountPaths.FactorRequired;
        return Flagged(http.Link(page, flow), reason);
    }

    public static string Link(this HttpContext http, SignedOutForGood done) =>
        Flagged(http.Link(AccountPaths.SignIn, new SignInFlow(done.Collection)), AccountPaths.SignedOut);

    private static string Flagged(string link, string flag) => $"{link}{(link.Contains('?') ? '&' : '?')}{flag}";
}
