using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.StepUp;

public sealed class StepUpTests : ServerTest
{
    private static readonly TimeSpan NoLongerRecent = TimeSpan.FromMinutes(16);

    [Fact]
    public async Task The_password_gives_a_token_that_counts_as_a_recent_sign_in_and_is_never_refreshed()
    {
        await Server.RegisterAsync();
        var user = Anonymous.WithToken(await Server.CollectionTokenAsync());
        Server.Clock.Advance(NoLongerRecent);
        await user.PostAsync("/api/auth/users/step-up").Expect(422);
        await user.PostAsync("/api/auth/users/step-up", new { password = "wrong" }).Expect(401, "wrong_password");

        var token = (await user.PostAsync("/api/auth/users/step-up", new { password = Password }).Expect(200))[
            "data.token"
        ];
        Assert.Equal(300, Jwt.LifetimeSeconds(token));
        await Anonymous.WithToken(token).PostAsync("/api/auth/refresh").Expect(401, "not_refreshable");
        await ChangeEmailAsync(user).Expect(403, "recent_sign_in_required");
        await ChangeEmailAsync(Anonymous.WithToken(token)).Expect(200);
    }

    [Fact]
    public async Task A_password_does_not_stand_in_for_a_second_factor()
    {
        await Server.SetAsync(("access_token_ttl_seconds", 3600));
        await Server.UseProviderAsync();
        var user = await Server.RegisterAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);
        Server.Clock.Advance(NoLongerRecent);

        var byPassword = await StepUpAsync(user.Api, new { password = Password });
        await ChangeEmailAsync(byPassword).Expect(403, "second_factor_required");
        await byPassword.PostAsync("/api/v1/auth/2fa/recovery-codes").Expect(403, "second_factor_required");
        await Server.ExchangeSignInAsync(new(), client: byPassword).Expect(403, "recent_sign_in_required");

        await user.Api.PostAsync("/api/v1/auth/step-up", new { code = app.WrongCode() }).Expect(401, "invalid_code");
        await ChangeEmailAsync(await StepUpAsync(user.Api, new { code = app.NextCode() })).Expect(200);
    }

    [Fact]
    public async Task It_keeps_an_organization_and_is_refused_to_lesser_credentials()
    {
        var member = await Server.SignUpAsync();
        var token = (await member.Api.PostAsync("/v1/auth/step-up", new { password = Password }).Expect(200))[
            "access_token"
        ];
        await Anonymous.WithToken(token).GetAsync("/v1/invitations").Expect(200);

        var impersonation = await (await Server.AdminAsync())
            .PostAsync($"/api/admin/impersonate/users/{member.Id}")
            .Expect(200);
        await Anonymous
            .WithToken(impersonation["data.token"])
            .PostAsync("/api/v1/auth/step-up", new { password = Password })
            .Expect(403, "own_session_required");
    }

    [Fact]
    public async Task It_is_refused_to_a_member_who_does_not_meet_a_new_provider_rule()
    {
        await Server.UseProviderAsync();
        var member = await Server.SignUpAsync();
        var admin = await Server.AdminAsync();

        var rule = new
        {
            provider = "google",
            group = "example.com",
            required = true,
        };
        await admin.PostAsync($"/api/admin/organizations/{member.OrgId}/rules", rule).Expect(200);

        await member.Api.PostAsync("/v1/auth/step-up", new { password = Password }).Expect(403, "provider_rule_unmet");
    }

    private static Task<Reply> ChangeEmailAsync(ApiClient user) =>
        user.PostAsync("/api/v1/auth/change-email", new { email = "new@example.com" });

    private static async Task<ApiClient> StepUpAsync(ApiClient user, object proof) =>
        user.WithToken((await user.PostAsync("/api/v1/auth/step-up", proof).Expect(200))["access_token"]);
}
