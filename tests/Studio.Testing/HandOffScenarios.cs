using System.Web;

namespace Studio.Testing;

/// <summary>Carrying a session from an app to the hosted pages and back.</summary>
public static class HandOffScenarios
{
    /// <summary>It must be in <c>redirect.allowed_urls</c>. Nothing is sent there.</summary>
    public const string Callback = "https://app.example.com/callback";

    // The example in RFC 7636, appendix B.
    public const string Verifier = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    public const string Challenge = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    public static async Task<FormBrowser> OpenAccountLinkAsync(this TestServer server, ApiClient user)
    {
        var browser = new FormBrowser(server);
        await browser
            .OpenAsync((await user.PostAsync("/api/v1/auth/account-link").Expect(200))["url"])
            .SubmitAsync("Continue");
        return browser;
    }

    /// <summary>Trades the browser's hosted session for an app's tokens.</summary>
    public static async Task<Reply> HandOffAsync(
        this TestServer server,
        FormBrowser browser,
        string exchange = "/api/v1/auth/exchange"
    )
    {
        var leaving = await browser.OpenAsync($"/account/continue?return_to={Callback}&code_challenge={Challenge}");
        var code = HttpUtility.ParseQueryString(leaving.LeavesFor?.Query ?? "")["code"] ?? "none";
        return await server.Anonymous.PostAsync(exchange, new { code, code_verifier = Verifier });
    }
}
