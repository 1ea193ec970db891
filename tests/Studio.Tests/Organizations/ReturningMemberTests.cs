using Studio.Testing.OAuth;
using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Organizations;

public sealed class ReturningMemberTests : MailTest
{
    private const string SetupRequired = "two_factor_setup_required";

    private static readonly TimeSpan HalfOfGrace = TimeSpan.FromDays(1);

    [Theory]
    [InlineData("leaves")]
    [InlineData("is removed")]
    [InlineData("deletes the account")]
    public async Task A_member_whom_a_rule_admits_gets_no_new_grace_period(string how)
    {
        var organization = await OrganizationWithPolicyAsync();
        var admin = await Server.AdminAsync();
        var google = await Server.UseProviderAsync();
        google.EditIdToken = claims => claims["hd"] = "example.com";
        await admin
            .PostAsync(
                $"{organization}/rules",
                new
                {
                    provider = "google",
                    group = "example.com",
                    role = "reader",
                }
            )
            .Expect(200);
        var first = await SignInAsync(new());
        var (member, id) = (Anonymous.WithToken(first["access_token"]), Jwt.Claims(first["access_token"])["sub"]);

        var left = await (
            how switch
            {
                "leaves" => member.DeleteAsync($"/v1/members/{id}"),
                "is removed" => admin.DeleteAsync($"{organization}/members/{id}"),
                _ => member.DeleteAsync("/api/v1/auth/me"),
            }
        );
        Assert.True(left.Status < 300, left.ToString());
        Server.Clock.Advance(HalfOfGrace);
        Assert.Null((await SignInAsync(new())).Find(SetupRequired));
        Server.Clock.Advance(HalfOfGrace);

        Assert.Equal("true", (await SignInAsync(new()))[SetupRequired]);
        Assert.NotNull((await SignInAsync(new("bob@example.com", Id: 2))).Find("refresh_token"));
    }

    [Fact]
    public async Task A_member_who_is_invited_again_gets_no_new_grace_period()
    {
        var organization = await OrganizationWithPolicyAsync();
        var admin = await Server.AdminAsync();
        var user = await Server.RegisterVerifiedAsync();
        async Task JoinAsync()
        {
            Assert.True((await admin.PostAsync($"{organization}/invitations", new { email = UserEmail })).Status < 300);
            var token = (await Server.LastMailAsync("invited to an organization")).Token;
            Assert.True(
                (await (await Server.LoginAsync()).Api.PostAsync("/v1/invitations/accept", new { token })).Status < 300
            );
        }

        await JoinAsync();
        foreach (var isOverdue in new[] { false, true })
        {
            Assert.True((await admin.DeleteAsync($"{organization}/members/{user.Id}")).Status < 300);
            Server.Clock.Advance(HalfOfGrace);
            await JoinAsync();
            Assert.Equal(
                isOverdue,
                (await Server.TryOrganizationLoginAsync().Expect(200)).Find(SetupRequired) is not null
            );
        }
    }

    private async Task<string> OrganizationWithPolicyAsync()
    {
        var founder = await Server.SignUpAsync("founder@example.com");
        await founder
            .Api.SendAsync("PUT", "/v1/auth/2fa/policy", new { required = true, grace_period_days = 2 })
            .Expect(200);
        return $"/api/admin/organizations/{founder.OrgId}";
    }

    private async Task<Reply> SignInAsync(TestProfile profile) =>
        await (await Server.StartRedirectAsync(profile, prefix: "/v1/auth")).ReturnAsync();
}
