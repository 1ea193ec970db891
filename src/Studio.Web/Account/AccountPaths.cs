using Studio.Auth.SignIn.HandOff;

namespace Studio.Web.Account;

/// <summary>The hosted pages' addresses, below the server's sub-path.</summary>
internal static class AccountPaths
{
    public const string Home = "/account";
    public const string SignIn = "/account/sign-in";
    public const string SignUp = "/account/sign-up";
    public const string SignOut = "/account/sign-out";
    public const string SecondStep = "/account/second-step";
    public const string Enrol = "/account/enrol";
    public const string Continue = "/account/continue";
    public const string NoAccess = "/account/no-access";
    public const string Secured = "/account/secured";
    public const string Forgot = "/account/forgot";
    public const string Resend = "/account/resend";
    public const string Password = "/account/password";
    public const string Email = "/account/email";
    public const string Sessions = "/account/sessions";
    public const string Totp = "/account/totp";
    public const string Passkey = "/account/passkey";
    public const string Passkeys = "/account/passkeys";
    public const string Invitation = "/account/invitation";
    public const string Provider = "/account/provider";
    public const string Providers = "/account/providers";
    public const string Applications = "/account/applications";
    public const string Consent = "/account/consent";
    public const string EndSession = "/account/end-session";

    /// <summary>In the sign-in page's query: do not offer to continue as whoever is signed in.</summary>
    public const string Afresh = "afresh";

    /// <summary>In the query of the sign-in and sign-up pages: the email address to start with.</summary>
    public const string LoginHint = "login_hint";

    /// <summary>In the sign-in page's query: an application has just signed the user out.</summary>
    public const string SignedOut = "signed_out";

    /// <summary>In the query of a second factor's page: an organization's policy sent the user there.</summary>
    public const string FactorRequired = "factor_required";

    /// <summary>The same, where the user lacks only recovery codes.</summary>
    public const string CodesRequired = "codes_required";

    /// <summary>In the sign-in page's query: the origin of a guarded app that received none of our cookies.</summary>
    public const string OutOfReach = "out_of_reach";

    public static string Of(AccountPage page) => $"{Home}/{page.ToString().ToLowerInvariant()}";

    public static string Link(this HttpContext http, string path, SignInFlow flow) =>
        $"{http.Request.PathBase}{path}{flow.ToQuery()}";

    public static void SeeOther(this HttpContext http, string path, SignInFlow flow) =>
        http.SeeOther(http.Link(path, flow));

    public static void SeeOther(this HttpContext http, string link)
    {
        http.Response.StatusCode = StatusCodes.Status303SeeOther;
        http.Response.Headers.Location = link;
    }
}
