using Xunit;

namespace Studio.Testing;

/// <summary>A user with one Organizations API session.</summary>
public sealed record TestMember(string Id, long OrgId, string AccessToken, string RefreshToken, ApiClient Api)
{
    public static TestMember From(TestServer server, Reply reply) =>
        new(
            reply["user_id"],
            long.Parse(reply["org_id"], provider: null),
            reply["access_token"],
            reply["refresh_token"],
            server.Anonymous.WithToken(reply["access_token"])
        );

    public TestUser AsUser(string email = Scenarios.UserEmail) => new(Id, email, AccessToken, RefreshToken, Api);
}

public static class OrganizationScenarios
{
    public static async Task<TestMember> SignUpAsync(this TestServer server, string email = Scenarios.UserEmail) =>
        TestMember.From(
            server,
            await server
                .Anonymous.PostAsync("/v1/auth/signup", new { email, password = Scenarios.Password })
                .Expect(201)
        );

    public static Task<Reply> TryOrganizationLoginAsync(
        this TestServer server,
        string email = Scenarios.UserEmail,
        long? orgId = null,
        string? deviceToken = null
    ) =>
        server.Anonymous.PostAsync(
            "/v1/auth/login",
            new
            {
                email,
                password = Scenarios.Password,
                org_id = orgId,
                device_token = deviceToken,
            }
        );

    public static Task<Reply> RefreshAsync(this TestServer server, TestMember member) =>
        server.Anonymous.PostAsync("/v1/auth/refresh", new { refresh_token = member.RefreshToken });

    /// <summary>Invites an address and gives the mailed token. It needs the mail server.</summary>
    public static async Task<string> InviteAsync(
        this TestServer server,
        TestMember admin,
        string email,
        string role = "reader"
    )
    {
        await admin.Api.PostAsync("/v1/invitations", new { email, role }).Expect(201);
        return (await server.LastMailAsync("invited to an organization", email)).Token;
    }

    public static async Task<TestMember> AddMemberAsync(
        this TestServer server,
        TestMember admin,
        string email,
        string role = "reader"
    )
    {
        var body = new
        {
            email,
            password = Scenarios.Password,
            invite_token = await server.InviteAsync(admin, email, role),
        };
        return TestMember.From(server, await server.Anonymous.PostAsync("/v1/auth/signup", body).Expect(201));
    }

    /// <param name="login">A reply that says a second factor is owed.</param>
    public static Task<Reply> StartChallengeAsync(this TestServer server, Reply login, string method) =>
        server.Anonymous.WithToken(login["access_token"]).GetAsync($"/v1/auth/2fa/challenge?method={method}");

    public static Task<Reply> AnswerAsync(this TestServer server, Reply challenge, object answer) =>
        server.Anonymous.PostAsync($"/v1/auth/2fa/challenge/{challenge["challenge_id"]}/verify", answer);

    /// <summary>The newest text in the Studio's inbox, where SMS goes while no provider is set up.</summary>
    public static async Task<string> LastSmsCodeAsync(this TestServer server)
    {
        var admin = await server.AdminAsync();
        var newest = (await admin.GetAsync("/api/admin/sms").Expect(200))["data.0.id"];
        var code = (await admin.GetAsync($"/api/admin/sms/{newest}").Expect(200))["data.text"].Split(' ')[0];
        Assert.Matches(@"^\d{6,8}$", code);
        return code;
    }

    public static async Task<Reply> EnrolPhoneAsync(
        this TestServer server,
        ApiClient user,
        string number = "+15551234567"
    )
    {
        var setup = await user.PostAsync("/v1/auth/2fa/sms/setup", new { phone_number = number }).Expect(200);
        return await user.PostAsync(
                "/v1/auth/2fa/sms/verify",
                new { verification_id = setup["verification_id"], code = await server.LastSmsCodeAsync() }
            )
            .Expect(200);
    }
}
