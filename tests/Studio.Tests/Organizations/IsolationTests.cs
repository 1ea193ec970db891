using System.Text.Json.Nodes;
using Studio.Tests.EveryRoute;
using Studio.Web.Api.Routing;

namespace Studio.Tests.Organizations;

public sealed class IsolationTests : RouteTableTest
{
    private const string Theirs = "/api/admin/organizations/2";

    [Fact]
    public async Task An_admin_of_one_organization_reads_and_changes_nothing_in_another_on_any_route()
    {
        await Server.UseMailServerAsync();
        var victim = await Server.SignUpAsync("victim@example.com");
        var colleague = await Server.AddMemberAsync(victim, "victim2@example.com");
        await victim.Api.PostAsync("/v1/environments", new { name = "victim-env" }).Expect(201);
        var invitation = (
            await victim.Api.PostAsync("/v1/invitations", new { email = "victim3@example.com" }).Expect(201)
        )["id"];
        var before = await SnapshotAsync();

        foreach (
            var route in Routes.Where(route => route.Api == ApiFamily.Organizations && route.Access != Access.Public)
        )
        {
            foreach (
                var id in route.Path.Contains("{id}", StringComparison.Ordinal)
                    ? [victim.Id, colleague.Id, invitation]
                    : new[] { "" }
            )
            {
                var input = PlausibleInput(route);
                (input["org_id"], input["role"], input["required"], input["grace_period_days"]) = (
                    victim.OrgId,
                    "admin",
                    false,
                    1
                );
                var path = PathOf(route with { Path = route.Path.Replace("{id}", id, StringComparison.Ordinal) });
                var reply = await User.Api.SendAsync(
                    route.Method,
                    $"{path}?org_id={victim.OrgId}",
                    route.HasBody ? input.ToJsonString() : null
                );

                // A made-up password or code is wrong. Any other 401 would mean that the route never looked at the
                // request.
                var wasHeard =
                    reply.Status is not (401 or >= 500) || reply.ErrorCode is "wrong_password" or "invalid_code";
                Assert.True(id is "" ? wasHeard : reply.Status == 404, reply.ToString());
                Assert.DoesNotContain("victim", reply.Body, StringComparison.Ordinal);
            }
        }

        await Anonymous
            .PostAsync("/v1/auth/switch", new { refresh_token = User.RefreshToken, org_id = victim.OrgId })
            .Expect(403);
        await Anonymous
            .PostAsync("/v1/auth/switch", new { refresh_token = User.RefreshToken, environment = "victim-env" })
            .Expect(400);
        Assert.Equal(before, await SnapshotAsync());
    }

    [Fact]
    public async Task The_challenge_token_and_the_enrolment_token_open_nothing_beyond_their_step()
    {
        var newcomer = await Server.SignUpAsync("new@example.com");
        await newcomer
            .Api.SendAsync("PUT", "/v1/auth/2fa/policy", new { required = true, grace_period_days = 0 })
            .Expect(200);
        var enrolling = await Server.TryOrganizationLoginAsync("new@example.com").Expect(200);
        await AuthenticatorApp.EnrolAsync(Server, User);
        var challenged = await Server.TryOrganizationLoginAsync().Expect(200);

        Assert.Equal(["GET /v1/auth/2fa/challenge"], await OpenedByAsync(challenged["access_token"]));
        string[] enrolment =
        [
            "GET /status",
            "POST /backup-codes",
            "POST /email/setup",
            "POST /email/verify",
            "POST /sms/setup",
            "POST /sms/verify",
            "POST /totp/setup",
            "POST /totp/verify",
            "POST /webauthn/register",
            "POST /webauthn/register/finish",
        ];
        Assert.Equal(
            enrolment.Select(route => route.Replace(" ", " /v1/auth/2fa", StringComparison.Ordinal)),
            await OpenedByAsync(enrolling["access_token"])
        );
    }

    /// <summary>The routes that answer differently with the token than with a made-up one.</summary>
    private async Task<List<string>> OpenedByAsync(string token)
    {
        var opened = new List<string>();
        foreach (var route in Routes.Where(route => route.Access != Access.Public))
        {
            Task<Reply> SendWithAsync(string bearer) =>
                Anonymous
                    .WithToken(bearer)
                    .SendAsync(route.Method, PathOf(route), route.HasBody ? new JsonObject().ToJsonString() : null);
            if ((await SendWithAsync(token)).Status != (await SendWithAsync(new string('0', 64))).Status)
                opened.Add(route.ToString());
        }
        return [.. opened.Order(StringComparer.Ordinal)];
    }

    private async Task<string> SnapshotAsync() =>
        string.Concat(
            await Task.WhenAll(
                new[] { "", "/members", "/environments", "/invitations", "/policy" }.Select(async part =>
                    (await Admin.GetAsync(Theirs + part).Expect(200)).Body
                )
            )
        );
}
