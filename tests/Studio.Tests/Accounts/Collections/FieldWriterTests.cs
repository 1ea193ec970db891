using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Studio.Testing.OAuth;
using Studio.Tests.Operations.Import;

namespace Studio.Tests.Accounts.Collections;

public sealed class FieldWriterTests : ImportTest
{
    private const string Me = "/api/v1/auth/me";
    private const string ReadOnly = "field_read_only";

    private const string Fields = """
        [{"name": "credit_limit", "type": "number", "required": true, "write": "admin", "sign_up": true},
         {"name": "city", "type": "text", "required": true, "sign_up": false},
         {"name": "nick", "type": "text", "label": " What friends call you "}]
        """;

    [Theory]
    [InlineData("/api/v1/auth/register", 201)]
    [InlineData("/api/auth/users/register", 200)]
    [InlineData("/v1/auth/signup", 201)]
    public async Task Registration_neither_takes_an_admins_field_nor_demands_what_it_does_not_ask_for(
        string path,
        int created
    )
    {
        await DefineAsync(Fields);
        var body = new JsonObject
        {
            ["email"] = UserEmail,
            ["password"] = Password,
            ["org_name"] = "Acme",
        };

        foreach (var key in new[] { "credit_limit", "Credit_Limit" })
        {
            body["data"] = new JsonObject { [key] = 5 };
            await Anonymous.PostAsync(path, body.ToJsonString()).Expect(403, ReadOnly);
        }

        body.Remove("data");
        await Anonymous.PostAsync(path, body.ToJsonString()).Expect(created);
    }

    [Fact]
    public async Task Only_an_admin_changes_an_admins_field_and_its_owner_may_send_it_back()
    {
        await Server.UseMailServerAsync();
        await DefineAsync(Fields);
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        var record = $"/api/records/users/{user.Id}";
        await admin.PatchAsync(record, new { credit_limit = 100 }).Expect(200);
        var impersonation = await admin.PostAsync($"/api/admin/impersonate/users/{user.Id}").Expect(200);

        await user
            .Api.PatchAsync(Me, new { name = "Lost too", data = new { credit_limit = 900 } })
            .Expect(403, ReadOnly);
        await user.Api.PatchAsync(record, """{"credit_limit": null}""").Expect(403, ReadOnly);
        await user
            .Api.PatchAsync(
                record,
                new
                {
                    email = "new@example.com",
                    password = Password,
                    credit_limit = 900,
                }
            )
            .Expect(403, ReadOnly);
        await Anonymous
            .WithToken(impersonation["data.token"])
            .PatchAsync(record, new { credit_limit = 900 })
            .Expect(403, ReadOnly);
        var saved = await user
            .Api.PatchAsync(
                record,
                new
                {
                    credit_limit = 100,
                    city = "Oslo",
                    undeclared = 1,
                }
            )
            .Expect(200);

        Assert.Equal(("100", "Oslo", "1"), (saved["data.credit_limit"], saved["data.city"], saved["data.undeclared"]));
        Assert.Null((await AccountsAsync()).Single().Name);
        await admin.PostAsync("/api/admin/users/users", new { email = "bob@example.com", city = "Oslo" }).Expect(422);
    }

    [Fact]
    public async Task A_guest_cannot_bring_an_admins_field_into_a_full_account()
    {
        await DefineAsync(Fields);
        await Server.SetAsync(("auth.anonymous.enabled", true));
        var guest = Anonymous.WithToken(
            (await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200))["data.token"]
        );

        await guest
            .PostAsync(
                "/api/auth/users/promote",
                new
                {
                    email = UserEmail,
                    password = Password,
                    credit_limit = 5,
                }
            )
            .Expect(403, ReadOnly);
        await guest.PostAsync("/api/auth/users/promote", new { email = UserEmail, password = Password }).Expect(200);
    }

    [Fact]
    public async Task The_sign_up_page_asks_by_label_for_its_own_fields_and_reads_no_others()
    {
        await DefineAsync(Fields);
        var browser = new FormBrowser(Server);
        var page = await browser.OpenAsync("/account/sign-up").Expect(200, "What friends call you");
        var asked = page.Document.QuerySelectorAll("[name^='custom.']").ToList();
        Assert.Equal("custom.nick", Assert.Single(asked).GetAttribute("name"));

        asked[0].SetAttribute("name", "custom.credit_limit");
        await page.SubmitAsync(
            "Create account",
            ("email", UserEmail),
            ("password", Password),
            ("custom.credit_limit", "5")
        );

        Assert.DoesNotContain("credit_limit", (await AccountsAsync()).Single().Fields, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_name_that_admins_write_comes_from_neither_a_provider_nor_the_hosted_pages()
    {
        await DefineAsync("""[{"name": "name", "type": "text", "write": "admin"}]""");
        await Server.ExchangeSignInAsync(new("bob@example.com")).Expect(200);
        await Server.RegisterAsync();

        var profile = await new FormBrowser(Server).SignInAsync();
        await profile.SubmitAsync("Save", ("name", "The boss")).Expect(403, "can only be set by an admin");

        Assert.Equal([null, null], (await AccountsAsync()).Select(account => account.Name));
    }

    [Fact]
    public async Task Listing_a_field_again_keeps_its_writer_and_a_bad_definition_is_refused()
    {
        var admin = await Server.AdminAsync();
        await DefineAsync(Fields);

        await DefineAsync(
            """[{"name": "credit_limit", "type": "number"}, {"name": "city", "type": "text"}, {"name": "new", "type": "text"}]"""
        );

        Assert.Equal(
            ["credit_limit number admin false", "city text owner false", "new text owner true"],
            await DefinitionsAsync()
        );
        foreach (
            var bad in new object[]
            {
                new
                {
                    name = "a",
                    type = "text",
                    write = "anyone",
                },
                new
                {
                    name = "a",
                    type = "text",
                    label = "two\nlines",
                },
            }
        )
        {
            await admin.PatchAsync("/api/collections/users", new { fields = new[] { bad } }).Expect(422);
        }
    }

    [Fact]
    public async Task A_field_stored_without_a_writer_is_its_owners_and_is_asked_for()
    {
        await Server.InDatabaseAsync(db =>
            db.Collections.Where(row => row.Name == "users")
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(
                        row => row.Fields,
                        """[{"name":"city","type":"text","required":true,"implicit":false}]"""
                    )
                )
        );

        await new FormBrowser(Server).OpenAsync("/account/sign-up").Expect(200, "City");
        await Anonymous
            .PostAsync("/api/auth/users/register", new { email = UserEmail, password = Password })
            .Expect(422);
        await Anonymous
            .PostAsync(
                "/api/auth/users/register",
                new
                {
                    email = UserEmail,
                    password = Password,
                    city = "Oslo",
                }
            )
            .Expect(200);
    }

    [Fact]
    public async Task What_an_import_wrote_is_closed_to_users_even_without_a_field()
    {
        await DefineAsync("""[{"name": "city", "type": "text"}]""");
        var rows = Enumerable
            .Range(0, 1000)
            .Select(number => $$"""{"email": "u{{number}}@example.com", "plan": "free", "code": 7, "city": "Oslo"}""");
        await ImportAsync(
            string.Join('\n', rows.Append("""{"email": "last@example.com", "code": "seven", "größe": 2}"""))
        );

        Assert.Equal(
            ["city text owner true", "plan text admin false", "code json admin false"],
            await DefinitionsAsync()
        );
        await DefineAsync("[]");
        var user = await Server.RegisterAsync();
        await user.Api.PatchAsync(Me, new { data = new { plan = "pro" } }).Expect(403, ReadOnly);
        await user.Api.PatchAsync(Me, new { data = new { größe = 3 } }).Expect(403, ReadOnly);
        await user.Api.PatchAsync(Me, new { data = new { city = "Bergen" } }).Expect(200);

        await DefineAsync("""[{"name": "plan", "type": "text", "write": "owner"}]""");
        await user.Api.PatchAsync(Me, new { data = new { plan = "pro" } }).Expect(200);
    }

    [Fact]
    public async Task The_configuration_file_carries_labels_and_writers()
    {
        await DefineAsync(Fields);
        var (expected, path) = (await DefinitionsAsync(), Path.Combine(Server.DataDirectory, "config.json"));
        await File.WriteAllTextAsync(
            path,
            (await Server.RunAsync("config", "export").Succeeds()).Output,
            TestContext.Current.CancellationToken
        );
        await DefineAsync("[]");

        await Server.RunAsync("config", "apply", path).Succeeds("What friends call you");

        Assert.Equal(expected, await DefinitionsAsync());
    }

    private async Task DefineAsync(string fields) =>
        await (await Server.AdminAsync())
            .PatchAsync("/api/collections/users", $$"""{"fields": {{fields}}}""")
            .Expect(200);

    private async Task<List<string>> DefinitionsAsync()
    {
        var collection = await (await Server.AdminAsync()).GetAsync("/api/collections/users").Expect(200);
        var fields = JsonNode
            .Parse(collection["data.fields"])
            ?.AsArray()
            .OfType<JsonNode>()
            .Where(field => field["write"] is not null)
            ?? [];
        return [.. fields.Select(field => $"{field["name"]} {field["type"]} {field["write"]} {field["sign_up"]}")];
    }
}
