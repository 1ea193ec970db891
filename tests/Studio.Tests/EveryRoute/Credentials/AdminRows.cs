using static Studio.Tests.EveryRoute.Credentials.Accounts;

namespace Studio.Tests.EveryRoute.Credentials;

/// <summary>
/// The admin API's routes that change or mint a credential, in the columns of <see cref="UserRows"/>. The fresh, old,
/// on-probation and API key callers are owners.
/// </summary>
internal static class AdminRows
{
    public const string Own = "/api/admin/auth";

    private const string Admin = "/api/admin",
        User = "/api/admin/users/{collection}";

    private const string OwnSession = "yyy -- --- yy";
    private const string ManagesUsers = "yyy -- y-- y-";
    private const string Configures = "yyy -- y-- --";
    private const string ManagesAdmins = "yyy -- --- --";
    private const string Promotes = "yss -- --- --";

    public static IEnumerable<CredentialRow> All =>
        [
            new($"POST {Own}/totp/setup", "yss -- --- yy", Owners, attempt => attempt.SendAsync()),
            new($"POST {Own}/totp/confirm", "yps -- --- yy", Owners, ConfirmAppAsync),
            new($"POST {Own}/totp/disable", OwnSession, OwnersWithApp, UserRows.SendCodeAsync),
            new($"POST {Own}/totp/recovery/regenerate", "y-y -- --- yy", OwnersWithApp, attempt => attempt.SendAsync()),
            new($"POST {Own}/api-keys", "ypp -- --- yy", Owners, attempt => attempt.SendAsync(new { name = "New" })),
            new($"DELETE {Own}/api-keys/{{id}}", OwnSession, Owners, async attempt =>
                await attempt.SendAsync(body: null, await NewKeyAsync(attempt.Player))
            ),
            new($"POST {Own}/change-password", OwnSession, Owners, attempt =>
                attempt.SendAsync(new { current_password = Password, new_password = "another passphrase" })
            ),
            new($"POST {Own}/refresh", OwnSession, Owners, attempt => attempt.SendAsync()),
            new($"POST {Admin}/admins", Promotes, Owners, attempt => attempt.SendAsync(
                    new
                    {
                        email = attempt.Cast.NewEmail(),
                        password = Password,
                        role = "owner",
                    }
                )),
            new($"PATCH {Admin}/admins/{{id}}", Promotes, Owners, attempt =>
                OnViewerAsync(attempt, new { role = "owner" })
            ),
            new($"DELETE {Admin}/admins/{{id}}", Promotes, Owners, attempt => OnViewerAsync(attempt)),
            new($"POST {Admin}/admins/{{id}}/clear-factors", Promotes, Owners, ClearFactorsAsync),
            new($"DELETE {Admin}/admins/{{id}}/api-keys/{{key}}", ManagesAdmins, Owners, RevokeAdminKeyAsync),
            new($"POST {Admin}/impersonate/{{collection}}/{{id}}", ManagesUsers, Owners, attempt =>
                OnUserAsync(attempt)
            ),
            new($"POST {Admin}/file-token", ManagesUsers, Owners, attempt =>
                attempt.SendAsync(new { path = "/a.pdf" })
            ),
            new($"POST {Admin}/invites", ManagesUsers, Owners, attempt =>
                attempt.SendAsync(new { email = attempt.Cast.NewEmail(), collection = "users" })
            ),
            new($"POST {User}", ManagesUsers, Owners, attempt =>
                attempt.SendAsync(new { email = attempt.Cast.NewEmail(), password = Password })
            ),
            new($"POST {User}/invite", ManagesUsers, Owners, attempt =>
                attempt.SendAsync(new { email = attempt.Cast.NewEmail() })
            ),
            new($"PATCH {User}/{{id}}", ManagesUsers, Owners, attempt =>
                OnUserAsync(attempt, new { password = "another passphrase" })
            ),
            new($"DELETE {User}/{{id}}", ManagesUsers, Owners, attempt => OnUserAsync(attempt)),
            new($"POST {User}/{{id}}/send-reset", ManagesUsers, Owners, attempt => OnUserAsync(attempt)),
            new($"POST {User}/{{id}}/send-invite", ManagesUsers, Owners, attempt => OnUserAsync(attempt)),
            new($"DELETE {User}/{{id}}/api-keys/{{key}}", ManagesUsers, Owners, RevokeUserKeyAsync),
            new($"DELETE {User}/{{id}}/providers/{{provider}}", ManagesUsers, Owners, async attempt =>
                await attempt.SendAsync(body: null, (await attempt.Cast.NewUserAsync(UsersWithProvider)).Id, "google")
            ),
            new($"POST {Admin}/applications", Configures, Owners, attempt => attempt.SendAsync(Application)),
            new($"POST {Admin}/applications/{{id}}/secret", Configures, Owners, attempt =>
                OnNewAsync(attempt, "applications", Application, "client_id")
            ),
            new($"POST {Admin}/webhooks", Configures, Owners, attempt => attempt.SendAsync(Webhook)),
            new($"POST {Admin}/webhooks/{{id}}/secret", Configures, Owners, attempt =>
                OnNewAsync(attempt, "webhooks", Webhook, "id")
            ),
        ];

    private static object Application =>
        new
        {
            name = "App",
            type = "confidential",
            redirect_uris = new[] { HandOffScenarios.Callback },
        };

    // It is off, so nothing is ever sent.
    private static object Webhook => new { url = "https://app.example.com/hooks", enabled = false };

    private static async Task<Reply> ConfirmAppAsync(Attempt attempt)
    {
        var url = (await attempt.Api.PostAsync($"{Own}/totp/setup")).Find("data.otpauth_url");
        return await attempt.SendAsync(
            new { code = url is null ? "123456" : new AuthenticatorApp($"{url}", attempt.Server.Clock).Code() }
        );
    }

    private static async Task<string> NewKeyAsync(Player admin) =>
        $"{(await (admin.Home ?? admin.Api).PostAsync($"{Own}/api-keys", new { name = "Old", password = Password })).Find("data.id") ?? "none"}";

    private static async Task<Reply> OnViewerAsync(Attempt attempt, object? body = null) =>
        await attempt.SendAsync(body, (await attempt.Cast.NewAdminAsync("viewer")).Id);

    private static async Task<Reply> OnUserAsync(Attempt attempt, object? body = null) =>
        await attempt.SendAsync(body, (await attempt.Cast.NewUserAsync()).Id);

    private static async Task<Reply> ClearFactorsAsync(Attempt attempt) =>
        await attempt.SendAsync(body: null, (await attempt.Cast.NewAdminAsync("viewer", withApp: true)).Id);

    private static async Task<Reply> RevokeAdminKeyAsync(Attempt attempt)
    {
        var viewer = await attempt.Cast.NewAdminAsync("viewer");
        return await attempt.SendAsync(body: null, viewer.Id, await NewKeyAsync(viewer));
    }

    private static async Task<Reply> RevokeUserKeyAsync(Attempt attempt)
    {
        var user = await attempt.Cast.NewUserAsync();
        return await attempt.SendAsync(
            body: null,
            user.Id,
            (await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "Old" }).Expect(201))["id"]
        );
    }

    private static async Task<Reply> OnNewAsync(Attempt attempt, string kind, object body, string idField)
    {
        var created = await (await attempt.Server.AdminAsync()).PostAsync($"{Admin}/{kind}", body).Expect(200);
        return await attempt.SendAsync(body: null, created[$"data.{idField}"]);
    }
}
