namespace Studio.Tests.HostedPages;

/// <summary>Gives each test a mail server and a browser too.</summary>
public abstract class HostedTest : ServerTest
{
    protected const string NewPassword = "a different passphrase";
    protected const string Dead = "This link no longer works";

    protected FormBrowser Browser { get; private set; } = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.UseMailServerAsync();
        Browser = new(Server);
    }

    protected Task<WebPage> SignUpAsync(string query = "", params (string, string)[] more) =>
        Browser
            .OpenAsync($"/account/sign-up{query}")
            .SubmitAsync("Create account", [("email", UserEmail), ("password", Password), .. more]);

    protected async Task<string> LinkAsync(string subject, string to = UserEmail) =>
        (await Server.LastMailAsync(subject, to)).Link;

    protected async Task<string> MagicLinkAsync(string query = "")
    {
        await Browser
            .OpenAsync($"/account/sign-in{query}")
            .SubmitAsync("Email me a sign-in link", ("email", UserEmail))
            .Expect(200, "Check your email");
        return await LinkAsync("Sign in to");
    }

    protected async Task<string> ResetLinkAsync()
    {
        await Browser
            .OpenAsync("/account/forgot")
            .SubmitAsync("Send reset link", ("email", UserEmail))
            .Expect(200, "Check your email");
        return await LinkAsync("Reset your");
    }
}
