namespace Studio.Tests.HostedPages;

public sealed class InvitationPageTests : HostedTest
{
    private const string Founder = "founder@example.com";

    [Fact]
    public async Task A_newcomer_signs_up_from_the_invitation_and_is_a_member()
    {
        var (founder, link) = await InviteAsync();
        await Browser.OpenAsync(link).Expect(200, UserEmail);

        await Browser
            .OpenAsync(link)
            .SubmitAsync("Create account and join", ("password", "short"))
            .Expect(400, "Password must")
            .SubmitAsync("Create account and join", ("password", Password), ("name", "Alice"))
            .Expect(200, "You are a member now");

        Assert.Equal(
            founder.OrgId,
            TestMember.From(Server, await Server.TryOrganizationLoginAsync().Expect(200)).OrgId
        );
        await Browser.OpenAsync("/account").Expect(200, "Verified");
        await Browser.OpenAsync(link).Expect(200, "no longer works");
    }

    [Fact]
    public async Task A_user_signs_in_verifies_and_accepts_and_nobody_else_can()
    {
        var (founder, link) = await InviteAsync();
        await Server.RegisterAsync();
        await Browser.SignInAsync(Founder);

        var page = await Browser.OpenAsync(link).Expect(200, $"You are signed in as {Founder}");
        await page.SubmitAsync("Create account and join", ("password", Password)).Expect(409, "address");
        await page.FollowAsync("Sign in to accept")
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password))
            .Expect(200, "Verify your email address first");
        await Server
            .Anonymous.PostAsync(
                "/api/v1/auth/verify-email",
                new { token = (await Server.LastMailAsync("Verify")).Token }
            )
            .Expect(200);
        await Browser.OpenAsync(link).SubmitAsync("Accept invitation").Expect(200, "with the role operator");

        Assert.Contains(
            UserEmail,
            (await founder.Api.GetAsync("/v1/members").Expect(200)).Body,
            StringComparison.Ordinal
        );
    }

    private async Task<(TestMember Founder, string Link)> InviteAsync()
    {
        var founder = await Server.SignUpAsync(Founder);
        await Server.InviteAsync(founder, UserEmail, "operator");
        return (founder, await LinkAsync("invited to an organization"));
    }
}
