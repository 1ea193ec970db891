namespace Studio.Tests.Credentials.Passwords;

/// <summary>Sets the password, and gives whatever the server said.</summary>
internal delegate Task<string> SetPassword(string password);

/// <param name="PrepareAsync">Takes the steps before the password is typed, for the given address.</param>
internal sealed record PasswordWay(string Name, Func<TestServer, string, Task<SetPassword>> PrepareAsync)
{
    public bool IsPage { get; init; }
    public bool IsForAdmin { get; init; }

    public async Task<bool> SignsInAsync(TestServer server, string email, string password) =>
        (
            await server.Anonymous.PostAsync(
                IsForAdmin ? "/api/admin/auth/login" : "/api/v1/auth/login",
                new { email, password }
            )
        ).Status == 200;
}

/// <summary>Every way to set a password but the Studio's live forms, which the browser tests cover.</summary>
internal static class PasswordWays
{
    public static readonly PasswordWay[] SetUp =
    [
        Anonymous("Set-up", "/api/admin/setup") with
        {
            IsForAdmin = true,
        },
        new("Set-up page", (server, email) =>
            Ready(password =>
                Said(
                    new FormBrowser(server)
                        .OpenAsync("/studio/setup")
                        .SubmitAsync("Create admin", ("Email", email), ("Password", password))
                )
            )
        )
        {
            IsPage = true,
            IsForAdmin = true,
        },
    ];

    public static readonly PasswordWay[] AfterSetUp =
    [
        Anonymous("Sessions, register", "/api/v1/auth/register"),
        Anonymous("Collections, register", "/api/auth/users/register"),
        Anonymous("Organizations, sign up", "/v1/auth/signup"),
        new("Organizations, invited", async (server, email) =>
        {
            var token = await server.InviteAsync(await server.SignUpAsync("host@example.com"), email);
            return password =>
                Said(
                    server.Anonymous.PostAsync(
                        "/v1/auth/signup",
                        new
                        {
                            email,
                            password,
                            invite_token = token,
                        }
                    )
                );
        }),
        new("Collections, promote a guest", async (server, email) =>
        {
            var guest = server.Anonymous.WithToken(
                (await server.Anonymous.PostAsync("/api/auth/users/anonymous"))["data.token"]
            );
            return password => Said(guest.PostAsync("/api/auth/users/promote", new { email, password }));
        }),
        Reset("Sessions, reset", "/api/v1/auth/reset-password"),
        Reset("Collections, reset", "/api/auth/users/confirm-password-reset"),
        Change("Sessions, change", "/api/v1/auth/change-password"),
        Change("Collections, change", "/api/auth/users/change-password"),
        new("Admin, create a user", async (server, email) =>
        {
            var admin = await server.AdminAsync();
            return password => Said(admin.PostAsync("/api/admin/users/users", new { email, password }));
        }),
        new("Admin, set a user's", async (server, email) =>
        {
            var admin = await server.AdminAsync();
            var user = await server.RegisterAsync(email);
            return password => Said(admin.PatchAsync(user.AdminPath, new { password }));
        }),
        new("Admin, add an admin", async (server, email) =>
        {
            var admin = await server.AdminAsync();
            return password =>
                Said(
                    admin.PostAsync(
                        "/api/admin/admins",
                        new
                        {
                            email,
                            password,
                            role = "viewer",
                        }
                    )
                );
        }) { IsForAdmin = true },
        new("Admin, change their own", async (server, email) =>
        {
            var admin = (await server.AddAdminAsync(email, "viewer")).Api;
            return password =>
                Said(
                    admin.PostAsync(
                        "/api/admin/auth/change-password",
                        new { current_password = Password, new_password = password }
                    )
                );
        }) { IsForAdmin = true },
        new("Command, create", (server, email) =>
            Ready(password => RunAsync(server, password, "admin", "create", email))
        )
        {
            IsForAdmin = true,
        },
        new("Command, reset", async (server, email) =>
        {
            await server.AddAdminAsync(email, "viewer");
            return password => RunAsync(server, password, "admin", "reset", email);
        }) { IsForAdmin = true },
        new("Hosted, sign up", (server, email) =>
            Ready(password =>
                Said(
                    new FormBrowser(server)
                        .OpenAsync("/account/sign-up")
                        .SubmitAsync("Create account", ("email", email), ("password", password))
                )
            )
        )
        {
            IsPage = true,
        },
        new("Hosted, reset", async (server, email) =>
        {
            await server.RegisterAsync(email);
            return OnPage(new(server), $"/account/reset?token={await server.ResetTokenAsync(email)}");
        }) { IsPage = true },
        new("Hosted, invited by an admin", async (server, email) =>
        {
            await (await server.AdminAsync()).PostAsync("/api/admin/users/users/invite", new { email }).Expect(200);
            return OnPage(new(server), (await server.LastMailAsync("invited", email)).Link);
        }) { IsPage = true },
        new("Hosted, invited to an organization", async (server, email) =>
        {
            await server.InviteAsync(await server.SignUpAsync("other-host@example.com"), email);
            return OnPage(new(server), (await server.LastMailAsync("invited", email)).Link);
        }) { IsPage = true },
        new("Hosted, change", async (server, email) =>
        {
            await server.RegisterAsync(email);
            var browser = new FormBrowser(server);
            await browser.SignInAsync(email);
            return OnPage(browser, "/account/password", "new_password", ("current_password", Password));
        }) { IsPage = true },
    ];

    private static PasswordWay Anonymous(string name, string path) =>
        new(name, (server, email) =>
            Ready(password => Said(server.Anonymous.PostAsync(path, new { email, password })))
        );

    private static PasswordWay Reset(string name, string path) => new(name, async (server, email) =>
        {
            await server.RegisterAsync(email);
            var token = await server.ResetTokenAsync(email);
            return password => Said(server.Anonymous.PostAsync(path, new { token, password }));
        });

    private static PasswordWay Change(string name, string path) => new(name, async (server, email) =>
        {
            var user = await server.RegisterAsync(email);
            return password =>
                Said(user.Api.PostAsync(path, new { current_password = Password, new_password = password }));
        });

    private static SetPassword OnPage(
        FormBrowser browser,
        string address,
        string field = "password",
        params (string, string)[] more
    ) =>
        async password =>
        {
            var page = await browser.OpenAsync(address);
            var button = page.Texts($"form:has([name={field}]) button:not([type=button])")[0];
            return await Said(page.SubmitAsync(button, [(field, password), .. more]));
        };

    private static Task<SetPassword> Ready(SetPassword set) => Task.FromResult(set);

    private static async Task<string> Said(Task<Reply> reply) => (await reply).Body;

    private static async Task<string> Said(Task<WebPage> page) => (await page).Text;

    private static async Task<string> RunAsync(TestServer server, string password, params string[] arguments) =>
        (await CommandLine.RunAsync(server.Variables, arguments, password)).Errors;
}
