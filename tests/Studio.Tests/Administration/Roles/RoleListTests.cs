using System.Text.Json.Nodes;
using Studio.Tests.Releases;

namespace Studio.Tests.Administration.Roles;

public sealed class RoleListTests : RoleTest
{
    [Fact]
    public async Task A_role_is_listed_however_it_came_to_be_and_counted_in_each_collection()
    {
        await Admin.PostAsync(Roles, new { name = " Billing ", description = "Sees invoices" }).Expect(200);
        var alice = await AddUserAsync(UserEmail, "editor", "editr");
        await Admin.PatchAsync(alice.AdminPath, new { roles = new[] { "editor" } }).Expect(200);
        await Server.CreateCollectionAsync("staff");
        await Admin
            .PostAsync("/api/admin/users/staff", new { email = UserEmail, roles = new[] { "editor" } })
            .Expect(200);
        await ImportAsync(Json(new { email = "bob@example.com", roles = new[] { "editor", "Редактор" } }));
        await Server.SetAsync((Required, "auditor"));

        Assert.Equal(["auditor 0", "Billing 0", "editor 3", "editr 0", "Редактор 1"], await ListAsync());
        Assert.Equal(
            """[{"collection":"users","members":2},{"collection":"staff","members":1}]""",
            (await Admin.GetAsync(Roles)).Find("data.2.collections")?.ToJsonString()
        );
        Assert.Equal(["editor 3", "editr 0"], await ListAsync("?page=2&perPage=2"));
        Assert.Equal(["Billing 0"], await ListAsync("?search=INVOICE"));
        Assert.Equal(["Редактор 1"], await ListAsync("?search=ред"));
    }

    [Fact]
    public async Task Users_who_are_given_the_same_new_roles_at_once_all_get_them()
    {
        var replies = await AtOnceAsync(8, number =>
            Admin.PostAsync(
                "/api/admin/users/users",
                new { email = $"user{number}@example.com", roles = number % 2 == 0 ? new[] { "a", "b" } : ["b", "a"] }
            )
        );

        Assert.All(replies, reply => reply.Expect(200));
        Assert.Equal(["a 8", "b 8"], await ListAsync());
    }

    [Fact]
    public async Task A_role_is_checked_described_and_audited_whatever_characters_its_name_has()
    {
        const string Name = "docs/read \"all\" 100%";
        var path = $"{Roles}/{Uri.EscapeDataString(Name)}";
        foreach (var name in new[] { " ", "a,b", "a\nb", new string('a', 65) })
            await Admin.PostAsync(Roles, new { name }).Expect(422, "invalid_input");
        await Admin.PostAsync(Roles, new { name = Name, description = new string('a', 201) }).Expect(422);
        await Admin.PatchAsync(path, new { description = "Reads" }).Expect(404, "role_not_found");

        await Admin.PostAsync(Roles, new { name = Name }).Expect(200);
        await Admin.PostAsync(Roles, new { name = Name }).Expect(409, "role_exists");
        var alice = await AddUserAsync(UserEmail, Name);
        var described = await Admin.PatchAsync(path, new { name = Name, description = "Reads" }).Expect(200);

        Assert.Equal(("Reads", "1"), (described["data.description"], described["data.members"]));
        Assert.Equal(Name, $"{Assert.Single(await Server.AuditAsync("role.created"))["details"]?["role"]}");
        Assert.Equal(
            "Reads",
            $"{Assert.Single(await Server.AuditAsync("role.updated"))["changes"]?["description"]?["after"]}"
        );
        await Admin.DeleteAsync(path).Expect(200);
        Assert.Empty(await RolesOfAsync(alice));
    }

    [Fact]
    public async Task Support_adds_and_describes_roles_but_neither_renames_nor_deletes_one()
    {
        var (_, support) = await Server.AddAdminAsync("support@example.com", "support");

        await support.PostAsync(Roles, new { name = "editor" }).Expect(200);
        await support.PatchAsync($"{Roles}/editor", new { description = "Edits" }).Expect(200);
        await support.PatchAsync($"{Roles}/editor", new { name = "writer" }).Expect(403, "role_forbids");
        await support.DeleteAsync($"{Roles}/editor").Expect(403, "role_forbids");
    }

    [Fact]
    public async Task The_configuration_file_carries_the_described_roles()
    {
        await AddUserAsync(UserEmail, "editor", "undescribed");
        await Admin.PatchAsync($"{Roles}/editor", new { description = "Edits" }).Expect(200);
        await Server.SetAsync((Required, "editor"));
        var exported = (await Server.RunAsync("config", "export").Succeeds()).Output;
        Assert.Equal("""{"editor":{"description":"Edits"}}""", JsonNode.Parse(exported)?["roles"]?.ToJsonString());

        await using var other = await TestServer.StartAsync();
        await other.RunAsync("config", "apply", Save(exported).Path).Succeeds("roles.editor");
        await other.RunAsync("config", "apply", Save(exported).Path).Succeeds("Nothing to change");
        await other
            .RunAsync("config", "apply", Save("""{"roles": {"a,b": {}}}""").Path)
            .Fails("must not contain a comma");
        await other.RunAsync("config", "apply", Save("""{"roles": {"a": 1}}""").Path).Fails("roles.a");
        await other
            .RunAsync("config", "apply", Save("""{"roles": {"billing": {}}}""").Path)
            .Succeeds("roles.billing (new)");

        Assert.Equal(["", "Edits"], (await (await other.AdminAsync()).GetAsync(Roles)).Each("data", "description"));
    }

    [Theory]
    [MemberData(nameof(ReleasedDataTests.Versions), MemberType = typeof(ReleasedDataTests))]
    public async Task The_roles_of_a_release_s_users_are_listed(string version)
    {
        var release = Release.Of(version);
        var storage = TestStorage.UsesPostgres
            ? await ReleasedStorage.FromDumpAsync(release)
            : await ReleasedStorage.FromDataFolderAsync(release);
        var recording = Recording.Read(TestStorage.UsesPostgres ? release.PostgresNotes : release.SqliteNotes);
        await using var stage = await Stage.StartAsync(storage, new(recording.Time));

        var list = await (await stage.Server.AdminAsync()).GetAsync($"{Roles}?search=editor").Expect(200);

        Assert.Equal(("editor", "1"), (list["data.0.name"], list["data.0.members"]));
    }
}
