using Studio.Auth.SignIn.ByProvider;
using Studio.Web.Admin.Access;
using Studio.Web.Api.Providers;

namespace Studio.Web.Admin.Providers;

/// <summary>
/// The two ends of a test sign-in. They are plain requests, since a circuit can neither set nor read a cookie.
/// </summary>
internal sealed class ProviderTestSignIn(AdminCookie cookie, CorrelationCookie correlation, ProviderTestRuns testRuns)
    : IProviderCallbackHandler
{
    public const string TestRoute = $"{StudioPaths.Providers}/{{id}}/test";

    public Audience Audience => Audience.Admin;

    public static string PageOf(string id) => $"{StudioPaths.Providers}/{Uri.EscapeDataString(id)}";

    public async Task StartAsync(HttpContext http, string id)
    {
        if ((await cookie.AuthenticateAsync(http)).Value is not { } admin)
        {
            http.RedirectTo(PageOf(id));
            return;
        }

        var url = await correlation.StartAsync(
            http,
            new(id, BuiltInCollections.Users, Audience, RedirectGoal.Test),
            admin
        );
        if (url.Failed)
            Show(http, id, await testRuns.RecordAsync(admin, id, url.Failure));
        else
            await new BrowserRedirect(url.Value).ExecuteAsync(http);
    }

    public async Task HandleCallbackAsync(HttpContext http, Result<ProviderReturn> back)
    {
        if (back.Value is { } returned && (await cookie.AuthenticateAsync(http)).Value is { } admin)
            Show(http, returned.Request.Provider, await testRuns.RecordAsync(admin, returned));
        else
            http.RedirectTo($"{StudioPaths.Providers}?lost=1");
    }

    private static void Show(HttpContext http, string id, Result<string> report) =>
        http.RedirectTo(report.Failed ? PageOf(id) : $"{PageOf(id)}?report={report.Value}");
}
