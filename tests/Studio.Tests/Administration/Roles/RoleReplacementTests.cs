using Microsoft.EntityFrameworkCore;
using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;

namespace Studio.Tests.Administration.Roles;

public sealed class RoleReplacementTests : RoleTest
{
    private const string Editor = $"{Roles}/editor";
    private const string Bob = "bob@example.com";
    private const string Grace = "second_factor.grace_days";
    private const string Variable = "STUDIO_SETTING_SECOND_FACTOR_REQUIRED_ROLES";

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    [Fact]
    public async Task A_rename_reaches_members_their_next_tokens_forward_auth_and_webhooks()
    {
        await using var receiver = await RecordingEndpoint.StartAsync();
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        await Admin.PostAsync(Roles, new { name = "editor", description = "Edits" }).Expect(200);
        await Admin.PostAsync("/api/admin/webhooks", new { url = receiver.Url, events = new[] { "role" } }).Expect(200);
        var alice = await AddUserAsync(UserEmail, "editor", "billing");
        var bob = await AddUserAsync(Bob, "editors");
        var impact = await Admin.GetAsync($"{Editor}/impact?name=writer").Expect(200);
        Assert.Equal([UserEmail], impact.Texts("data.emails"));
        Assert.Equal(("1", "false"), (impact["data.role.members"], impact["data.requires_second_factor"]));

        var renamed = await Admin.PatchAsync(Editor, new { name = "writer" }).Expect(200);

        Assert.Equal("Edits", renamed["data.description"]);
        Assert.Equal(["billing 1", "editors 1", "writer 1"], await ListAsync());
        Assert.Equal(["editors"], await RolesOfAsync(bob));
        await alice.Api.GetAsync("/api/verify?role=writer").Expect(200);
        await alice.Api.GetAsync("/api/verify?role=editor").Expect(403);
        var refreshed = await Server.RefreshAsync(alice.RefreshToken).Expect(200);
        Assert.Equal("""["writer","billing"]""", Jwt.Claims(refreshed["access_token"])["roles"]?.ToJsonString());
        await Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Webhook);
        var sent = Assert.Single(receiver.Received);
        Assert.Equal(
            ["role.renamed", "editor", "writer", "1"],
            [
                sent["type"],
                sent["data.changes.name.before"],
                sent["data.changes.name.after"],
                sent["data.details.members"],
            ]
        );
    }

    [Fact]
    public async Task A_rename_keeps_the_requirement_of_a_second_factor_and_its_deadline()
    {
        await AddUserAsync(UserEmail, "editor");
        await Server.SetAsync((Required, "editor,auditor"), (Grace, 2));
        Server.Clock.Advance(Day);
        Assert.Equal("true", (await Admin.GetAsync($"{Editor}/impact?name=writer"))["data.requires_second_factor"]);

        await Admin.PatchAsync(Editor, new { name = "writer" }).Expect(200);

        Assert.Equal("writer,auditor", await RequiredAsync());
        Assert.False(await MustEnrolAsync(UserEmail));
        Server.Clock.Advance(Day);
        Assert.True(await MustEnrolAsync(UserEmail));
    }

    [Theory]
    [InlineData("editor")]
    [InlineData("writer")]
    public async Task A_merge_must_be_asked_for_and_binds_everyone_if_either_role_required_a_second_factor(
        string required
    )
    {
        await AddUserAsync(UserEmail, "editor");
        await AddUserAsync(Bob, "writer");
        var both = await AddUserAsync("carol@example.com", "writer", "editor");
        await Server.SetAsync((Required, required), (Grace, 1));
        Assert.Equal("2", (await Admin.GetAsync($"{Editor}/impact?name=writer"))["data.merges_into.members"]);
        await Admin.PatchAsync(Editor, new { name = "writer" }).Expect(409, "role_exists");
        Assert.Equal(["editor 2", "writer 2"], await ListAsync());

        await Admin.PatchAsync(Editor, new { name = "writer", merge = true }).Expect(200);

        Assert.Equal(["writer 3"], await ListAsync());
        Assert.Equal(["writer"], await RolesOfAsync(both));
        Server.Clock.Advance(Day);
        Assert.True(await MustEnrolAsync(UserEmail));
        Assert.True(await MustEnrolAsync(Bob));
    }

    [Fact]
    public async Task A_deletion_takes_the_role_from_its_members_and_out_of_the_setting()
    {
        var alice = await AddUserAsync(UserEmail, "billing", "editor");
        await Server.SetAsync((Required, "editor,auditor"), (Grace, 0));
        Assert.True(await MustEnrolAsync(UserEmail));

        await Admin.DeleteAsync(Editor).Expect(200);

        Assert.Equal(["billing"], await RolesOfAsync(alice));
        Assert.Equal(["auditor 0", "billing 1"], await ListAsync());
        Assert.Equal("auditor", await RequiredAsync());
        Assert.False(await MustEnrolAsync(UserEmail));
        Assert.Equal("1", $"{Assert.Single(await Server.AuditAsync("role.deleted"))["details"]?["members"]}");
        await Admin.DeleteAsync(Editor).Expect(404, "role_not_found");
    }

    [Fact]
    public async Task A_role_that_a_variable_names_stays_until_the_variable_has_its_new_name()
    {
        var alice = await AddUserAsync(UserEmail, "editor");
        await Server.RestartAsync((Variable, "editor"));

        Assert.Contains(Variable, (await Admin.GetAsync($"{Editor}/impact"))["data.refusal"], StringComparison.Ordinal);
        await Admin.DeleteAsync(Editor).Expect(409, "role_pinned");
        await Admin.PatchAsync(Editor, new { name = "writer" }).Expect(409, "role_pinned");
        Assert.Equal(["editor 1"], await ListAsync());

        await Server.RestartAsync((Variable, "editor,writer"));
        await Admin.PatchAsync(Editor, new { name = "writer", merge = true }).Expect(200);
        Assert.Equal(["writer"], await RolesOfAsync(alice));
    }

    [Fact]
    public async Task A_role_with_more_members_than_one_write_takes_is_renamed_and_deleted_whole()
    {
        var rows = Enumerable
            .Range(0, 2100)
            .Select(number =>
                Json(new { email = $"user{number}@example.com", roles = new[] { "editor", $"team{number % 2}" } })
            );
        await ImportAsync(string.Join('\n', rows));
        await Server.SetAsync((Required, "editor"));
        var deadlines = await GraceStartsAsync();
        Server.Clock.Advance(Day);

        await Admin.PatchAsync(Editor, new { name = "writer" }).Expect(200);

        Assert.Equal(["team0 1050", "team1 1050", "writer 2100"], await ListAsync());
        Assert.Equal("writer", await RequiredAsync());
        Assert.Equal(deadlines, await GraceStartsAsync());
        Assert.Equal(
            """{"role":"writer","members":2100,"merged":false}""",
            Assert.Single(await Server.AuditAsync("role.renamed"))["details"]?.ToJsonString()
        );

        await Admin.DeleteAsync($"{Roles}/writer").Expect(200);
        Assert.Equal(["team0 1050", "team1 1050"], await ListAsync());
        Assert.Equal([null], await GraceStartsAsync());
    }

    private Task<List<DateTime?>> GraceStartsAsync() =>
        Server.InDatabaseAsync(db =>
            db.Accounts.Where(account => account.Collection == "users")
                .Select(account => account.FactorRequiredSince)
                .Distinct()
                .ToListAsync()
        );

    private async Task<string> RequiredAsync() =>
        $"{(await Admin.GetAsync("/api/admin/settings").Expect(200)).Json?["data"]?[Required]}";

    private async Task<bool> MustEnrolAsync(string email) =>
        (await Server.TryLoginAsync(email).Expect(200)).Find("two_factor_setup_required") is not null;
}
