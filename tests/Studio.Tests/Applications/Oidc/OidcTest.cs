namespace Studio.Tests.Applications.Oidc;

/// <summary>Gives each test a confidential application, and a user who is signed in to the hosted pages.</summary>
public abstract class OidcTest : ServerTest
{
    protected TestApplication App { get; private set; } = null!;

    protected TestUser User { get; private set; } = null!;

    protected FormBrowser Browser { get; private set; } = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        (App, User, Browser) = (await TestApplication.CreateAsync(Server), await Server.RegisterAsync(), new(Server));
        await Browser.SignInAsync();
    }

    protected static string? Returned(WebPage page, string name) => TestApplication.Returned(page, name);

    protected static Task<WebPage> SignInOnAsync(Task<WebPage> page, string email = UserEmail) =>
        page.SubmitAsync("Sign in", ("email", email), ("password", Password));

    protected static string Claim(Reply tokens, string token, string name) =>
        Jwt.Claims(tokens[token])[name]?.ToJsonString().Trim('"') ?? "";

    protected async Task<string?> ErrorOfAsync(TestApplication application, params (string, string?)[] changes) =>
        Returned(await Browser.OpenAsync(application.AuthorizePath(changes)), "error");

    protected static async Task AssertEndedAsync(TestApplication application, Reply tokens, string because = "")
    {
        Assert.True((await application.UserInfoAsync(tokens)).Status == 401, $"Userinfo still answers {because}");
        Assert.False(await application.IsActiveAsync(tokens["access_token"]), because);
        Assert.False(await application.IsActiveAsync(tokens["refresh_token"]), because);
        await application.RefreshAsync(tokens).Expect(400, "invalid_grant");
    }
}
