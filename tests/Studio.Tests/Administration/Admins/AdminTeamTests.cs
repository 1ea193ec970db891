namespace Studio.Tests.Administration.Admins;

public sealed class AdminTeamTests : ServerTest
{
    [Fact]
    public async Task The_last_owner_cannot_be_deleted_disabled_or_demoted()
    {
        var owner = await Server.AdminAsync();
        var path = $"/api/admin/admins/{(await owner.GetAsync("/api/admin/auth/me"))["data.id"]}";
        var (disabledId, _) = await Server.AddAdminAsync("disabled@example.com", "owner");
        await owner.PatchAsync($"/api/admin/admins/{disabledId}", new { disabled = true }).Expect(200);
        await Server.AddAdminAsync("support@example.com", "support");

        await owner.DeleteAsync(path).Expect(409, "last_owner");
        await owner.PatchAsync(path, new { disabled = true }).Expect(409, "last_owner");
        await owner.PatchAsync(path, new { role = "support" }).Expect(409, "last_owner");

        Assert.Equal("owner", (await owner.GetAsync("/api/admin/auth/me").Expect(200))["data.role"]);
    }

    [Fact]
    public async Task Owners_who_all_step_down_at_once_leave_one()
    {
        var first = await Server.AdminAsync();
        var owners = new List<(string Id, ApiClient Api)>
        {
            ((await first.GetAsync("/api/admin/auth/me"))["data.id"], first),
        };
        for (var index = 0; index < 3; index++)
            owners.Add(await Server.AddAdminAsync($"owner{index}@example.com", "owner"));

        var replies = await AtOnceAsync(owners.Count, index =>
            owners[index].Api.PatchAsync($"/api/admin/admins/{owners[index].Id}", new { role = "viewer" })
        );

        Assert.Single(replies, reply => reply.ErrorCode == "last_owner");
        Assert.Single((await first.GetAsync("/api/admin/admins")).Each("data", "role"), "owner");
    }

    [Fact]
    public async Task A_demotion_or_removal_holds_on_the_admins_next_request()
    {
        var (owner, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        var (id, other) = await Server.AddAdminAsync("other@example.com", "owner");
        await other.PatchAsync("/api/admin/settings", new { app_name = "Before" }).Expect(200);

        await owner.PatchAsync($"/api/admin/admins/{id}", new { role = "support" }).Expect(200);
        await other.PatchAsync("/api/admin/settings", new { app_name = "After" }).Expect(403, "role_forbids");
        await other.PatchAsync(user.AdminPath, new { verified = true }).Expect(200);

        await owner.DeleteAsync($"/api/admin/admins/{id}").Expect(200);
        await other.GetAsync(user.AdminPath).Expect(401);
    }
}
