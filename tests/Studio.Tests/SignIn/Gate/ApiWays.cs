namespace Studio.Tests.SignIn.Gate;

public sealed class ApiWays : ISignInWays
{
    public IEnumerable<SignInWay> Ways =>
        [
            new("Sessions, password", "auth_password_enabled", (server, user) =>
                Task.FromResult(OnSessions(server, () => server.TryLoginAsync(user.Email)))
            ),
            new("Sessions, password from a reset", "auth_password_enabled", async (server, user) =>
            {
                var token = await server.ResetTokenAsync(user.Email);
                return OnSessions(server, async () =>
                {
                    await server.Anonymous.PostAsync(
                        "/api/v1/auth/reset-password",
                        new { token, password = "after the reset" }
                    );
                    return await server.TryLoginAsync(user.Email, "after the reset");
                });
            }) { ProvesMailbox = true },
            new("Sessions, magic link", "auth_magic_link_enabled", async (server, user) =>
            {
                var token = await server.MagicLinkTokenAsync(user.Email);
                return OnSessions(server, () =>
                    server.Anonymous.PostAsync("/api/v1/auth/magic-link/verify", new { token })
                );
            }) { ProvesMailbox = true },
            new("Collections, password", "auth_password_enabled", (server, user) =>
                Task.FromResult(OnCollections(server, () => server.TryCollectionLoginAsync(user.Email)))
            ),
            new("Collections, email code", "auth.otp.enabled", async (server, user) =>
            {
                var mail = await server.SignInCodeMailAsync(user.Email);
                return OnCollections(server, () =>
                    server.Anonymous.PostAsync("/api/auth/users/otp/auth", new { email = user.Email, code = mail.Code })
                );
            }) { ProvesMailbox = true },
            new("Collections, email link", "auth.otp.enabled", async (server, user) =>
            {
                var mail = await server.SignInCodeMailAsync(user.Email);
                return OnCollections(server, () =>
                    server.Anonymous.PostAsync("/api/auth/users/otp/auth", new { token = mail.Token })
                );
            }) { ProvesMailbox = true },
            new("Admin, impersonation", "auth.impersonation.enabled", async (server, user) =>
            {
                var admin = await server.AdminAsync();
                return OnCollections(server, () => admin.PostAsync($"/api/admin/impersonate/users/{user.Id}"));
            }) { ExemptFrom = [AccountState.SecondFactor, AccountState.Locked, AccountState.UnverifiedWhileRequired] },
        ];

    public static SignInAttempt OnSessions(TestServer server, Func<Task<Reply>> first) =>
        new(first, (challenge, code) =>
            server.Anonymous.PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge["totp_token"], code })
        );

    public static SignInAttempt OnCollections(TestServer server, Func<Task<Reply>> first) =>
        new(first, (challenge, code) =>
            server.Anonymous.PostAsync(
                "/api/auth/users/login/mfa",
                new { mfa_token = challenge["data.mfa_token"], code }
            )
        );
}
