using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.ByProvider;

/// <summary>An admin's test of a provider. The browser tests read its report.</summary>
public sealed class ProviderTestRunTests : ProviderTest
{
    private const string Start = "/studio/providers/google/test";

    [Fact]
    public async Task A_test_leads_to_a_report_and_makes_no_account()
    {
        await Server.UseProviderAsync();
        var browser = new FormBrowser(Server);
        await SignInAsync(browser, AdminEmail);

        var back = await Server.ComeBackAsync(await browser.OpenAsync(Start), Alice);

        Assert.StartsWith("/studio/providers/google?report=", back.Url.PathAndQuery, StringComparison.Ordinal);
        Assert.Single(await Server.AuditAsync("admin.provider_tested"));
        Assert.Empty(await UsersAsync());
    }

    [Fact]
    public async Task An_admin_who_signed_in_meanwhile_gets_no_report()
    {
        await Server.UseProviderAsync();
        await Server.AddAdminAsync("other@example.com", "owner");
        var browser = new FormBrowser(Server);
        await SignInAsync(browser, AdminEmail);
        var leaving = await browser.OpenAsync(Start);
        await SignInAsync(browser, "other@example.com");

        var back = await Server.ComeBackAsync(leaving, Alice);

        Assert.Equal("/studio/providers/google", back.Url.PathAndQuery);
        Assert.Empty(await Server.AuditAsync("admin.provider_tested"));
    }

    private static Task<WebPage> SignInAsync(FormBrowser browser, string email) =>
        browser.OpenAsync("/studio/sign-in").SubmitAsync("Sign in", ("Email", email), ("Password", Password));
}
