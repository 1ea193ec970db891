namespace Studio.Tests.SignIn.Gate;

/// <summary>Passing a sign-in between the hosted pages and an app.</summary>
internal static class HandOffs
{
    // The example in RFC 7636, appendix B.
    public const string Verifier = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    public const string Challenge = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    public static Task AllowHandOffAsync(this TestServer server) =>
        server.SetAsync(("redirect.allowed_urls", TestApplication.Callback));

    public static async Task<FormBrowser> HostedSignInAsync(this TestServer server, string email = UserEmail) =>
        (await new FormBrowser(server).SignInAsync(email).Expect(200, "Your account")).Browser;

    /// <summary>Null if the browser is asked to sign in first.</summary>
    public static async Task<string?> HandOffCodeAsync(this FormBrowser browser) =>
        CodeIn(
            await browser.OpenAsync(
                $"/account/continue?return_to={TestApplication.Callback}&code_challenge={Challenge}"
            )
        );

    public static string? CodeIn(WebPage page) =>
        page.LeavesFor is null ? null : TestApplication.Returned(page, "code");

    public static Task<Reply> ExchangeAsync(this TestServer server, string? code, string api = "/api/v1/auth") =>
        server.Anonymous.PostAsync($"{api}/exchange", new { code, code_verifier = Verifier });

    public static async Task<string> AccountLinkAsync(this TestUser user) =>
        (await user.Api.PostAsync("/api/v1/auth/account-link").Expect(200))["url"];

    /// <summary>In a new browser, pressing the page's button if it has one.</summary>
    public static async Task<FormBrowser> FollowAccountLinkAsync(this TestServer server, string link)
    {
        var page = await new FormBrowser(server).OpenAsync(link);
        if (page.Texts("form button.primary") is [var button])
            await page.SubmitAsync(button);
        return page.Browser;
    }
}
