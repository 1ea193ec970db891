using Studio.Auth.Credentials.SecondFactors;

namespace Studio.Web.Account.Access;

/// <param name="Setup">Kept so that a reload or a wrong code shows the same QR code again.</param>
internal sealed record EnrolmentInProgress(string Token, bool CredentialsDropped, TotpSetup? Setup);

/// <summary>Holds a sign-in that waits for its user to set up a second factor.</summary>
internal sealed class EnrolmentCookie(EncryptedCookies cookies)
{
    private const string Name = "studio_enrolment";

    // It outlasts the token, so that a slow user is told what happened.
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    public EnrolmentInProgress? Read(HttpContext http) => cookies.Read<EnrolmentInProgress>(http, Name);

    public void Write(HttpContext http, EnrolmentInProgress enrolment) =>
        cookies.Write(http, Name, enrolment, Lifetime);

    public void Delete(HttpContext http) => cookies.Delete(http, Name);
}
