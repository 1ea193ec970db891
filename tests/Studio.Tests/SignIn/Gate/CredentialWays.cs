using Studio.Testing.OAuth;
using static Studio.Tests.SignIn.Gate.CredentialWay;

namespace Studio.Tests.SignIn.Gate;

/// <summary>The rows of <c>credential-rules.txt</c>.</summary>
internal static class CredentialWays
{
    private const string Keys = "auth_api_keys_enabled";
    private const string Providers = "auth_oauth_enabled";
    private const string AdminOnly = "/api/admin/settings";

    public static List<CredentialWay> All =>
        [
            .. SignInMatrixTests.Ways.Select(Of),
            .. OnSessions,
            .. OnCollections,
            .. OnOrganizations,
            .. OnZeroKnowledge,
            .. OnHostedPages,
            .. OnForwardAuth,
            .. InApplications,
            .. ForAdmins,
        ];

    private static CredentialWay[] OnSessions =>
        [
            Request("Sessions, token", (_, user) => user.Api.GetAsync("/api/v1/auth/sessions")),
            Request("Sessions, reading the account", (_, user) => user.Api.MeAsync()),
            Request("Sessions, token on another API", (_, user) => user.Api.GetAsync("/api/auth/users/oauth2/links")),
            Request("Sessions, refresh", (server, user) => server.RefreshAsync(user.RefreshToken)),
            Request("Sessions, step-up", (_, user) => StepUpAsync(user.Api, "/api/v1/auth")),
            Request("Sessions, step-up on another API", (_, user) => StepUpAsync(user.Api, "/api/auth/users")),
            Request("Sessions, new account link", (_, user) => user.Api.PostAsync("/api/v1/auth/account-link")),
            Request("Sessions, new API key", (_, user) => NewKeyAsync(user.Api, "/api/v1/auth")) with
            {
                MethodFlag = Keys,
            },
            WithKey("Sessions, API key", "/api/v1/auth/me"),
            HandOff("Sessions, hand-off exchange", "/api/v1/auth"),
            new("Sessions, provider code exchange", async (server, user) =>
            {
                await server.ExchangeSignInAsync(ProfileOf(user), client: user.Api).Expect(200);
                var landed = await server.RedirectSignInAsync(ProfileOf(user), query: "response=code");
                return Sending(() =>
                    server.Anonymous.PostAsync("/api/v1/auth/oauth/exchange", new { code = landed["code"] })
                );
            }) { MethodFlag = Providers },
        ];

    private static CredentialWay[] OnCollections => [new("Collections, refresh", async (server, user) =>
            {
                var client = server.Anonymous.WithToken(await server.CollectionTokenAsync(user.Email));
                return Sending(() => client.PostAsync("/api/auth/refresh"));
            }), Request("Collections, guest's refresh", (_, guest) => guest.Api.PostAsync("/api/auth/refresh")) with { RegisterAsync = GuestAsync, MethodFlag = "auth.anonymous.enabled" }, HandOff("Collections, hand-off exchange", "/api/auth/users"), new("Collections, token for linking a provider", async (server, user) =>
            {
                var body = await server.AuthorizeAsync(ProfileOf(user));
                var client = server.Anonymous.WithToken(await server.CollectionTokenAsync(user.Email));
                return async () =>
                {
                    // Without a live token, this is a sign-in to the identity's own account.
                    var reply = await client.PostAsync("/api/auth/users/oauth2/exchange", body);
                    return $"{reply.Find("data.record.id")}" == user.Id;
                };
            }) { MethodFlag = Providers }, new("Collections, impersonation token", async (server, user) =>
            {
                var started = await (await server.AdminAsync())
                    .PostAsync($"/api/admin/impersonate/users/{user.Id}")
                    .Expect(200);
                return Sending(() => server.Anonymous.WithToken(started["data.token"]).GetAsync("/api/auth/me"));
            }) { MethodFlag = "auth.impersonation.enabled" }];

    private static IEnumerable<CredentialWay> OnOrganizations =>
        new[]
        {
            Request("Organizations, token", (_, user) => user.Api.GetAsync("/v1/whoami")),
            Request("Organizations, refresh", (server, user) =>
                server.Anonymous.PostAsync("/v1/auth/refresh", new { refresh_token = user.RefreshToken })
            ),
            Request("Organizations, switch", (server, user) =>
                server.Anonymous.PostAsync(
                    "/v1/auth/switch",
                    new { refresh_token = user.RefreshToken, environment = "sandbox" }
                )
            ),
            Request("Organizations, step-up", (_, user) => StepUpAsync(user.Api, "/v1/auth")),
        }.Select(way => way with { RegisterAsync = FounderAsync });

    private static IEnumerable<CredentialWay> OnZeroKnowledge =>
        new[]
        {
            Request("Zero-knowledge, token", (_, user) => user.Api.GetAsync("/api/v1/vaults")),
            Request("Zero-knowledge, refresh", (server, user) => server.VaultRefreshAsync(user.RefreshToken)),
            Request("Zero-knowledge, step-up", (_, user) =>
                user.Api.PostAsync("/api/v1/auth/step-up", new { authHash = VaultScenarios.AuthHash })
            ),
        }.Select(way => way with { RegisterAsync = VaultScenarios.VaultRegisterAsync });

    private static CredentialWay[] OnHostedPages => [new("Hosted pages, password", async (server, user) =>
            {
                var form = await new FormBrowser(server).OpenAsync("/account/sign-in");
                return async () =>
                    await (
                        await form.SubmitAsync("Sign in", ("email", user.Email), ("password", Password))
                    ).Browser.IsSignedInAsync();
            }), new("Hosted pages, magic link", async (server, user) =>
            {
                var form = await new FormBrowser(server).OpenAsync(
                    $"/account/magic?token={await server.MagicLinkTokenAsync(user.Email)}"
                );
                return async () => await (await form.SubmitAsync("Sign in")).Browser.IsSignedInAsync();
            }) { MethodFlag = "auth_magic_link_enabled" }, new("Hosted pages, account link", async (server, user) =>
            {
                var link = await user.AccountLinkAsync();
                return async () => await (await server.FollowAccountLinkAsync(link)).IsSignedInAsync();
            }), InBrowser("Hosted pages, cookie", browser => browser.IsSignedInAsync()), InBrowser("Hosted pages, new hand-off code", async browser => await browser.HandOffCodeAsync() is not null)];

    private static CredentialWay[] OnForwardAuth =>
        [
            Request("Forward auth, token", (_, user) => user.Api.GetAsync("/api/verify")),
            InBrowser("Forward auth, cookie", async browser => (await browser.OpenAsync("/api/verify")).Status == 200),
            WithKey("Forward auth, API key", "/api/verify"),
        ];

    private static CredentialWay[] InApplications =>
        [
            InApplication("Application, new code", (app, browser) =>
                Task.FromResult<Attempt>(async () =>
                    HandOffs.CodeIn(await browser.OpenAsync(app.AuthorizePath())) is not null
                )
            ),
            InApplication("Application, code exchange", async (app, browser) =>
            {
                var code = await app.CodeAsync(browser);
                return Sending(() => app.RedeemAsync(code));
            }),
            InApplication("Application, allowing a device", async (app, browser) =>
            {
                var device = await TestDevice.StartAsync(app);
                var question = await browser.OpenAsync(device.Link);
                return async () => (await question.SubmitAsync("Allow")).Heading == "Go back to your device";
            }),
            InApplication("Application, device code exchange", async (app, browser) =>
            {
                var device = await TestDevice.StartAsync(app);
                await device.AllowAsync(browser).Expect(200);
                return Sending(() => device.PollAsync());
            }),
            WithTokens("Application, refresh", (app, tokens) => Sending(() => app.RefreshAsync(tokens))),
            WithTokens("Application, userinfo", (app, tokens) => Sending(() => app.UserInfoAsync(tokens))),
            WithTokens("Application, introspection", (app, tokens) => () => app.IsActiveAsync(tokens["access_token"])),
            InApplication("Application, refresh in an organization", async (app, browser) =>
            {
                var tokens = await app.TokensAsync(browser, ("scope", "openid organization offline_access"));
                return Sending(() => app.RefreshAsync(tokens));
            }) with
            {
                RegisterAsync = FounderAsync,
            },
        ];

    private static IEnumerable<CredentialWay> ForAdmins =>
        new[]
        {
            Request("Admin, password", async (server, admin) =>
            {
                var login = await server.Anonymous.PostAsync(
                    "/api/admin/auth/login",
                    new { email = admin.Email, password = Password }
                );
                return await UseAdminTokenAsync(server, login);
            }),
            Request("Admin, token", (_, admin) => admin.Api.GetAsync(AdminOnly)),
            Request("Admin, refresh", async (server, admin) =>
                await UseAdminTokenAsync(server, await admin.Api.PostAsync("/api/admin/auth/refresh"))
            ),
            Request("Admin, new API key", (_, admin) => NewKeyAsync(admin.Api, "/api/admin/auth")) with
            {
                MethodFlag = Keys,
            },
            new("Admin, API key", async (server, admin) =>
            {
                var key = (await NewKeyAsync(admin.Api, "/api/admin/auth"))["data.key"];
                return Sending(() => server.Anonymous.With("X-API-Key", key).GetAsync(AdminOnly));
            }) { MethodFlag = Keys },
            new("Studio, password", (server, admin) =>
                Task.FromResult<Attempt>(async () => await IsInStudioAsync(await StudioSignInAsync(server, admin)))
            ),
            new("Studio, cookie", async (server, admin) =>
            {
                var browser = await StudioSignInAsync(server, admin);
                return () => IsInStudioAsync(browser);
            }),
        }.Select(way => way with { RegisterAsync = AdminAsync });

    private static CredentialWay Request(string name, Func<TestServer, TestUser, Task<Reply>> send) =>
        new(name, (server, user) => Task.FromResult(Sending(() => send(server, user))));

    private static CredentialWay WithKey(string name, string path) => new(name, async (server, user) =>
        {
            var key = (await NewKeyAsync(user.Api, "/api/v1/auth").Expect(201))["key"];
            return Sending(() => server.Anonymous.With("X-API-Key", key).GetAsync(path));
        }) { MethodFlag = Keys };

    private static CredentialWay InBrowser(string name, Func<FormBrowser, Task<bool>> attempt) =>
        new(name, async (server, user) =>
        {
            var browser = await server.HostedSignInAsync(user.Email);
            return () => attempt(browser);
        });

    private static CredentialWay HandOff(string name, string api) => new(name, async (server, user) =>
        {
            var code = await (await server.HostedSignInAsync(user.Email)).HandOffCodeAsync();
            return Sending(() => server.ExchangeAsync(code, api));
        });

    private static CredentialWay InApplication(
        string name,
        Func<TestApplication, FormBrowser, Task<Attempt>> prepare
    ) =>
        new(name, async (server, user) =>
            await prepare(
                await TestApplication.CreateAsync(server, new { device_flow = true }),
                await server.HostedSignInAsync(user.Email)
            )
        );

    private static CredentialWay WithTokens(string name, Func<TestApplication, Reply, Attempt> prepare) =>
        InApplication(name, async (app, browser) => prepare(app, await app.TokensAsync(browser)));

    private static Task<Reply> StepUpAsync(ApiClient client, string api) =>
        client.PostAsync($"{api}/step-up", new { password = Password });

    private static Task<Reply> NewKeyAsync(ApiClient client, string api) =>
        client.PostAsync($"{api}/api-keys", new { name = "script" });

    // It has another address, so linking it verifies nothing.
    private static TestProfile ProfileOf(TestUser user) =>
        new($"other.{user.Email}", Id: Convert.ToInt64(user.Id[^12..], 16));

    private static async Task<Reply> UseAdminTokenAsync(TestServer server, Reply issued) =>
        issued.Status == 200 ? await server.Anonymous.WithToken(issued["data.token"]).GetAsync(AdminOnly) : issued;

    private static async Task<FormBrowser> StudioSignInAsync(TestServer server, TestUser admin) =>
        (
            await new FormBrowser(server)
                .OpenAsync("/studio/sign-in")
                .SubmitAsync("Sign in", ("Email", admin.Email), ("Password", Password))
        ).Browser;

    private static async Task<bool> IsInStudioAsync(FormBrowser browser) =>
        (await browser.OpenAsync("/studio/users")).Url.AbsolutePath == "/studio/users";

    private static async Task<TestUser> FounderAsync(TestServer server, string email) =>
        (await server.SignUpAsync(email)).AsUser(email);

    private static async Task<TestUser> GuestAsync(TestServer server, string email)
    {
        var guest = await server.Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200);
        return new(
            guest["data.record.id"],
            email,
            guest["data.token"],
            "",
            server.Anonymous.WithToken(guest["data.token"])
        );
    }

    private static async Task<TestUser> AdminAsync(TestServer server, string email)
    {
        var (id, client) = await server.AddAdminAsync(email, "support");
        return new(id, email, "", "", client) { Collection = "_admins" };
    }
}
