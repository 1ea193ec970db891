using System.Text.Json.Nodes;

namespace Studio.Tests.Accounts.Collections;

public sealed class CollectionTests : ServerTest
{
    [Fact]
    public async Task A_collection_is_created_beside_the_built_in_ones_and_deleted_only_when_empty()
    {
        var admin = await Server.AdminAsync();
        Server.Clock.Advance(TimeSpan.FromSeconds(1));

        var created = await admin
            .PostAsync(
                "/api/collections",
                new
                {
                    name = "staff",
                    type = "auth",
                    fields = new[] { new { name = "team", type = "text" } },
                }
            )
            .Expect(200);

        Assert.Equal(
            ["email", "verified", "team"],
            JsonNode.Parse(created["data.fields"])?.AsArray().Select(field => $"{field?["name"]}")
        );
        var list = await admin.GetAsync("/api/collections");
        Assert.Equal(["users", "vault_users", "staff"], list.Each("data", "name"));
        Assert.Equal(["auth", "zero-knowledge", "auth"], list.Each("data", "type"));

        var member = await admin.PostAsync("/api/admin/users/staff", new { email = UserEmail }).Expect(200);
        await admin.DeleteAsync("/api/collections/staff").Expect(409, "collection_in_use");
        await admin.DeleteAsync("/api/collections/users").Expect(409, "collection_in_use");
        await admin.DeleteAsync($"/api/admin/users/staff/{member["data.id"]}").Expect(200);
        await admin.DeleteAsync($"/api/collections/{created["data.id"]}").Expect(200);
        await admin.GetAsync("/api/collections/staff").Expect(404);
    }

    [Fact]
    public async Task A_definition_that_cannot_work_is_refused_with_its_reason()
    {
        var admin = await Server.AdminAsync();
        (string Body, string Reason)[] refused =
        [
            ("""{"name": "_admins"}""", "must start with a letter"),
            ("""{"name": "a", "type": "base"}""", "must be one of: auth"),
            ("""{"name": "a", "fields": [{"name": "password", "type": "text"}]}""", "is reserved"),
            ("""{"name": "a", "fields": [{"name": "Roles", "type": "json"}]}""", "is reserved"),
            (
                """{"name": "a", "fields": [{"name": "x", "type": "text"}, {"name": "X", "type": "bool"}]}""",
                "is defined twice"
            ),
            ("""{"name": "a", "fields": [{"name": "x", "type": "blob"}]}""", "fields[0].type"),
            ("""{"name": "a", "fields": [{"name": "x", "type": "select"}]}""", "must list its values"),
            (
                """{"name": "a", "fields": [{"name": "x", "type": "text", "options": {"pattern": "("}}]}""",
                "not a valid regular expression"
            ),
            (
                """{"name": "a", "fields": [{"name": "x", "type": "text", "options": {"min": 3, "max": 2}}]}""",
                "min above its max"
            ),
        ];

        foreach (var (body, reason) in refused)
        {
            Assert.Contains(
                reason,
                (await admin.PostAsync("/api/collections", body).Expect(422))["details"],
                StringComparison.Ordinal
            );
        }
        await admin.PostAsync("/api/collections", new { name = "USERS" }).Expect(400, "collection_exists");
        await admin.PatchAsync("/api/collections/users", new { name = "people" }).Expect(422);
    }
}
