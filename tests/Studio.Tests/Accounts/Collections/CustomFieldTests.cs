using System.Text.Json.Nodes;

namespace Studio.Tests.Accounts.Collections;

public sealed class CustomFieldTests : ServerTest
{
    private static readonly object[] Fields =
    [
        new
        {
            name = "email",
            type = "email",
            options = new { min = 6, max = 30 },
        },
        new
        {
            name = "handle",
            type = "text",
            required = true,
            options = new
            {
                min = 2,
                max = 4,
                pattern = "^[a-z]+$",
            },
        },
        new
        {
            name = "age",
            type = "number",
            options = new { min = 18, max = 120 },
        },
        new { name = "news", type = "bool" },
        new { name = "site", type = "url" },
        new { name = "born", type = "date" },
        new { name = "backup", type = "email" },
        new
        {
            name = "plan",
            type = "select",
            options = new { values = new[] { "free", "pro" } },
        },
        new
        {
            name = "tags",
            type = "select",
            options = new { values = new[] { "a", "b" }, multiple = true },
        },
    ];

    private static readonly (string Field, string Json, string? Problem)[] Values =
    [
        ("email", "\"a@b.c\"", "must be at least 6 characters"),
        ("handle", "null", "is required"),
        ("handle", "\"\"", "is required"),
        ("handle", "\"a\"", "must be at least 2 characters"),
        ("handle", "\"ab\"", null),
        ("handle", "\"abcd\"", null),
        ("handle", "\"abcde\"", "must be at most 4 characters"),
        ("handle", "\"ab\\n\"", "must match the pattern ^[a-z]+$"),
        ("handle", "12", "must be a string"),
        ("age", "17.5", "must be at least 18"),
        ("age", "18", null),
        ("age", "120", null),
        ("age", "121", "must be at most 120"),
        ("age", "\"30\"", "must be a number"),
        ("news", "false", null),
        ("news", "\"yes\"", "must be true or false"),
        ("site", "\"https://example.com/a\"", null),
        ("site", "\"javascript:alert(1)\"", "must be an http or https URL"),
        ("born", "\"1990-02-28\"", null),
        ("born", "\"1990-02-28T10:00:00Z\"", null),
        ("born", "\"1990-02-30\"", "must be an ISO 8601 date or a Unix time"),
        ("backup", "\"nobody\"", "must be a valid email address"),
        ("plan", "\"pro\"", null),
        ("plan", "\"gold\"", "must be one of: free, pro"),
        ("tags", "[\"a\",\"b\"]", null),
        ("tags", "\"a\"", "must be a list of: a, b"),
        ("name", "{}", "must be a string"),
        ("undeclared", "{\"kept\":[1]}", null),
    ];

    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Register_and_record_updates_apply_the_same_constraints()
    {
        await Server.CreateCollectionAsync("members", Fields);
        var owner = await RegisterAsync(new() { ["email"] = "owner@example.com" }).Expect(200);
        var (api, path) = (Anonymous.WithToken(owner["data.token"]), $"/api/records/members/{owner["data.id"]}");

        foreach (var ((field, json, problem), index) in Values.Select((value, index) => (value, index)))
        {
            var registered = await RegisterAsync(
                new() { ["email"] = $"member{index}@example.com", [field] = JsonNode.Parse(json) }
            );
            var updated = await (field == "email" ? await Server.AdminAsync() : api).PatchAsync(
                path,
                $"{{\"{field}\": {json}}}"
            );

            if (problem is null)
            {
                Assert.Equal(json, registered.Expect(200).Find($"data.record.{field}")?.ToJsonString());
                Assert.Equal(json, updated.Expect(200).Find($"data.{field}")?.ToJsonString());
                continue;
            }
            foreach (var reply in new[] { registered, updated })
                Assert.Equal(("validation failed", problem), (reply.Expect(422)["error"], reply[$"details.{field}"]));
        }
    }

    [Fact]
    public async Task Body_keys_never_set_or_shadow_system_fields()
    {
        var body = $$"""
            {"email": "{{UserEmail}}", "password": "{{Password}}", "passwordConfirm": "{{Password}}",
             "id": "mine", "verified": true, "Verified": true, "roles": ["admin"], "mfa_enabled": true}
            """;
        var registered = await Anonymous.PostAsync("/api/auth/users/register", body).Expect(200);
        await Anonymous
            .WithToken(registered["data.token"])
            .PatchAsync($"/api/records/users/{registered["data.id"]}", new { verified = true, disabled = true })
            .Expect(200);

        var row = await (await Server.AdminAsync())
            .GetAsync($"/api/admin/users/users/{registered["data.id"]}")
            .Expect(200);

        Assert.Equal(
            ("false", "[]", "false", "false"),
            (row["data.verified"], row["data.roles"], row["data.mfa_enabled"], row["data.disabled"])
        );
        Assert.Null(row.Find("data.Verified"));
        Assert.DoesNotContain(Password, row.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_required_field_binds_the_Sessions_API_too_but_blocks_no_unrelated_edit()
    {
        var earlier = await Server.RegisterAsync();
        var admin = await Server.AdminAsync();
        await admin
            .PatchAsync(
                "/api/collections/users",
                new
                {
                    fields = new[]
                    {
                        new
                        {
                            name = "team",
                            type = "text",
                            required = true,
                        },
                    },
                }
            )
            .Expect(200);

        var refused = await Anonymous
            .PostAsync("/api/v1/auth/register", new { email = "bob@example.com", password = Password })
            .Expect(400);

        Assert.Equal("team is required", refused["message"]);
        await admin.PatchAsync(earlier.AdminPath, new { disabled = true }).Expect(200);
    }

    [Fact]
    public async Task A_unique_value_has_one_owner_under_parallel_sign_ups_and_is_freed_by_a_change()
    {
        await Server.CreateCollectionAsync(
            "members",
            new
            {
                name = "handle",
                type = "text",
                options = new { unique = true },
            }
        );

        var replies = await AtOnceAsync(6, index => RegisterAsync(new() { ["email"] = $"member{index}@example.com" }));

        var winner = Assert.Single(replies, reply => reply.Status == 200);
        Assert.Equal(5, replies.Count(reply => reply is { Status: 409, ErrorCode: "value_taken" }));
        await Anonymous
            .WithToken(winner["data.token"])
            .PatchAsync($"/api/records/members/{winner["data.id"]}", new { handle = "other" })
            .Expect(200);
        await RegisterAsync(new() { ["email"] = "late@example.com" }).Expect(200);
    }

    [Fact]
    public async Task A_field_becomes_unique_only_if_the_stored_values_are()
    {
        await Server.CreateCollectionAsync("members");
        var admin = await Server.AdminAsync();
        await RegisterAsync(new() { ["email"] = "one@example.com" }).Expect(200);
        var twin = await RegisterAsync(new() { ["email"] = "two@example.com" }).Expect(200);
        var unique = new
        {
            fields = new[]
            {
                new
                {
                    name = "handle",
                    type = "text",
                    options = new { unique = true },
                },
            },
        };

        await admin.PatchAsync("/api/collections/members", unique).Expect(409, "value_taken");
        await admin.DeleteAsync($"/api/admin/users/members/{twin["data.id"]}").Expect(200);
        await admin.PatchAsync("/api/collections/members", unique).Expect(200);

        await RegisterAsync(new() { ["email"] = "three@example.com" }).Expect(409, "value_taken");
    }

    [Fact]
    public async Task A_record_is_for_its_owner_and_admins()
    {
        var (alice, bob) = (await Server.RegisterAsync(), await Server.RegisterAsync("bob@example.com"));
        var path = $"/api/records/users/{alice.Id}";

        await bob.Api.GetAsync(path).Expect(403, "not_your_account");
        await bob.Api.PatchAsync(path, new { name = "Mallory" }).Expect(403);
        await alice.Api.PatchAsync(path, new { password = "silently ignored?" }).Expect(422);
        await alice.Api.PatchAsync(path, new { name = "Alice", city = "Oslo" }).Expect(200);
        await alice.Api.PatchAsync(path, new { city = (string?)null, pet = "cat" }).Expect(200);

        var record = await (await Server.AdminAsync()).GetAsync(path).Expect(200);
        Assert.Equal(("Alice", "cat", null), (record["data.name"], record["data.pet"], record.Find("data.city")));
    }

    private Task<Reply> RegisterAsync(JsonObject body)
    {
        body["password"] = Password;
        body.TryAdd("handle", "abc");
        return Anonymous.PostAsync("/api/auth/members/register", body.ToJsonString());
    }
}
