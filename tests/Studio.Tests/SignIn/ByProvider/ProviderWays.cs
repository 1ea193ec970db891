using Studio.Testing.OAuth;
using Studio.Tests.SignIn.Gate;

namespace Studio.Tests.SignIn.ByProvider;

/// <summary>Provider sign-in's rows in the sign-in matrix.</summary>
public sealed class ProviderWays : ISignInWays
{
    private const string Flag = "auth_oauth_enabled";

    public IEnumerable<SignInWay> Ways =>
        [
            new("Sessions, provider that vouches for the address", Flag, async (server, user) =>
                ApiWays.OnSessions(server, (await server.StartRedirectAsync(ProfileOf(user))).ReturnAsync)
            )
            {
                ProvesMailbox = true,
            },
            new("Sessions, provider with a one-time code", Flag, async (server, user) =>
                ApiWays.OnSessions(
                    server,
                    (await server.StartRedirectAsync(ProfileOf(user), query: "response=code")).ReturnAsync
                )
            )
            {
                ProvesMailbox = true,
            },
            new("Collections, provider that vouches for the address", Flag, (server, user) =>
                ExchangeAsync(server, ProfileOf(user))
            )
            {
                ProvesMailbox = true,
            },
            new("Hosted pages, provider that vouches for the address", Flag, async (server, user) =>
            {
                await server.UseProviderAsync();
                var leaving = await new FormBrowser(server)
                    .OpenAsync("/account/sign-in")
                    .SubmitAsync("Continue with Google");
                WebPage? back = null;
                return new(
                    async () => ReplyOf(back = await server.ComeBackAsync(leaving, ProfileOf(user))),
                    async (_, code) => ReplyOf(await Assert.IsType<WebPage>(back).SubmitAsync("Verify", ("code", code)))
                );
            }) { ProvesMailbox = true },
            new("Collections, linked provider", Flag, async (server, user) =>
            {
                var profile = ProfileOf(user) with { Verified = false };
                await server.ExchangeSignInAsync(profile, client: user.Api).Expect(200);
                return await ExchangeAsync(server, profile);
            }),
        ];

    private static TestProfile ProfileOf(TestUser user) => new(user.Email, Id: Convert.ToInt64(user.Id[^12..], 16));

    private static Reply ReplyOf(WebPage page) =>
        new(page.Url.AbsolutePath, page.Status, page.Text, new Dictionary<string, string>());

    private static async Task<SignInAttempt> ExchangeAsync(TestServer server, TestProfile profile)
    {
        var body = await server.AuthorizeAsync(profile);
        return ApiWays.OnCollections(server, () => server.Anonymous.PostAsync("/api/auth/users/oauth2/exchange", body));
    }
}
