using Studio.Auth.Accounts.Callers;
using Studio.Auth.Operations.Import;
using Studio.Auth.Platform.Traffic;

namespace Studio.Tests.Operations.Import;

public sealed class ImportRuleTests : ImportTest
{
    [Fact]
    public async Task A_second_run_adds_nothing_and_no_run_changes_an_account()
    {
        await Server.RegisterAsync();
        var file = $"id,email,password_hash,roles\n,ALICE@example.com,{Bcrypt},admin\nb,bob@example.com,{Bcrypt},";

        var (first, second) = (await ImportAsync(file), await ImportAsync(file));

        Assert.Equal(
            [(1, 1, 0), (0, 2, 0)],
            new[] { first, second }.Select(report => (report.Added, report.Existing, report.Refused))
        );
        await Server.TryLoginAsync(UserEmail, OldPassword).Expect(401);
        await Server.LoginAsync();
        Assert.Empty((await AccountsAsync())[0].Roles);
        Assert.Equal("1", $"{Assert.Single(await Server.AuditAsync("users.imported"))["details"]?["added"]}");
    }

    [Fact]
    public async Task What_another_account_has_is_refused_and_the_collections_rules_hold()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "badge",
                type = "text",
                options = new { unique = true, max = 3 },
            }
        );
        var (adminId, _) = await Server.AddAdminAsync("second@example.com", "viewer");
        object Row(string id, string name, string badge, string subject) =>
            new
            {
                id,
                email = $"{name}@example.com",
                data = new { badge },
                providers = new[] { new { provider = "github", subject } },
            };
        ImportRequest Request(params object[] rows) => new([Save(Json(rows))]) { Collection = "staff" };
        await ImportAsync(Request(Row("1", "a", "A", "1")));

        var report = await ImportAsync(
            Request(
                Row("1", "b", "B", "2"),
                Row("3", "a", "C", "3"),
                Row("4", "d", "A", "4"),
                Row("5", "e", "E", "1"),
                Row("6", "f", "long", "6"),
                Row(adminId, "g", "G", "7"),
                Row("unknown:0", "h", "H", "8"),
                Row("..", "i", "I", "9"),
                Row("new", "j", "J", "10")
            )
        );

        Assert.Equal(
            [
                "the id 1 belongs to another account",
                "the email address a@example.com belongs to an account with another id",
                "the value of badge belongs to another account",
                "the github identity belongs to another account",
                "badge must be at most 3 characters",
                $"the id {adminId} belongs to another account",
                "id unknown:0 is reserved",
                "id .. is reserved",
                "id new is reserved",
            ],
            report.FirstRefused.Select(row => row.Reason)
        );
        Assert.Equal(1, (await ImportAsync(Request(Row("1", "b", "B", "2")) with { NewIds = true })).Added);
        await Anonymous
            .PostAsync(
                "/api/auth/staff/register",
                new
                {
                    email = UserEmail,
                    password = Password,
                    badge = "B",
                }
            )
            .Expect(409);
        Assert.Equal(
            "There is no such collection.",
            await FailureAsync(Request(Row("x", "x", "X", "x")) with { Collection = "_admins" })
        );
    }

    [Fact]
    public async Task An_id_with_any_characters_works_in_tokens_and_routes()
    {
        string[] ids = ["auth0|1", "a/b", "a%2Fb", "../x?y=#z", "ø 😀+\\%"];
        await ImportAsync(
            Json(
                ids.Select(
                    (id, index) =>
                        new
                        {
                            id,
                            email = $"u{index}@example.com",
                            password_hash = Bcrypt,
                        }
                )
            )
        );
        var admin = await Server.AdminAsync();

        foreach (var (index, id) in ids.Index())
        {
            var user = await Server.LoginAsync($"u{index}@example.com", OldPassword);
            Assert.Equal(
                id,
                (await user.Api.GetAsync($"/api/records/users/{Uri.EscapeDataString(id)}").Expect(200))["data.id"]
            );
            await admin.DeleteAsync($"/api/admin/users/users/{Uri.EscapeDataString(id)}/sessions").Expect(200);
            await user.Api.MeAsync().Expect(401);
        }
    }

    [Fact]
    public async Task An_admin_needs_the_role_for_every_batch()
    {
        var (id, _) = await Server.AddAdminAsync("support@example.com", "support");
        var token = await Server.AdminTokenAsync("support@example.com");
        var owner = await Server.AdminAsync();
        var caller = Assert.IsType<Caller>(
            (await Server.Service<Authenticator>().FromAccessTokenAsync(token, Client.None)).Value
        );
        var request = new ImportRequest([
            Save(
                string.Join(
                    '\n',
                    Enumerable
                        .Range(0, UserImport.BatchSize + 1)
                        .Select(index => $"u{index}@example.com")
                        .Prepend("email")
                )
            ),
        ])
        {
            OnProgress = _ =>
                owner
                    .PatchAsync($"/api/admin/admins/{id}", new { role = "viewer" })
                    .Expect(200)
                    .GetAwaiter()
                    .GetResult(),
        };

        var report = (await Server.Service<UserImport>().RunAsync(caller, request)).Value;

        Assert.NotNull(report?.StoppedBecause);
        Assert.Equal(UserImport.BatchSize, (await AccountsAsync()).Count);
        Assert.Equal(
            "support@example.com",
            $"{Assert.Single(await Server.AuditAsync("users.imported"))["actor_email"]}"
        );
    }
}
