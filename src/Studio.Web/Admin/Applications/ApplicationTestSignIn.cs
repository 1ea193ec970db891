using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.TestSignIn;
using Studio.Web.Admin.Access;
using Studio.Web.Api.Oidc;

namespace Studio.Web.Admin.Applications;

/// <summary>Where a test sign-in leaves the Studio, and where it comes back.</summary>
internal static class ApplicationTestSignIn
{
    public static string AuthorizeLink(Dictionary<string, string?> request) =>
        $"{OidcPaths.Authorize[1..]}{QueryString.Create(request)}";

    public static string ReportLink(FinishedTest test) => $"{ApplicationPaths.Of(test.ClientId)}&report={test.Token}";

    public static void MapApplicationTestSignIn(this WebApplication app) =>
        app.MapGet(PendingTests.ReturnPath, FinishAsync);

    private static async Task FinishAsync(HttpContext http, AdminCookie cookie, ApplicationTestRuns testRuns)
    {
        var admin = (await cookie.AuthenticateAsync(http)).Value;
        var answer = (await OidcParameters.ReadAsync(http.Request)).Value;
        var finished = admin is null || answer is null ? null : (await testRuns.FinishAsync(admin, answer)).Value;
        http.RedirectTo(finished is null ? $"{StudioPaths.Applications}?lost=1" : ReportLink(finished));
    }
}
