using System.Text.Json.Nodes;
using Studio.Data.Entities;
using Studio.Tests.Operations.Import;

namespace Studio.Tests.Operations.Export;

public sealed class DownloadTests : ImportTest
{
    private const string Export = "/api/admin/export/users";

    [Fact]
    public async Task A_download_holds_every_match_once_across_pages()
    {
        var users = Enumerable
            .Range(0, 2400)
            .Select(number =>
                (Email: $"{(number < 2200 ? "early" : "late")}{number}@example.com", Verified: number % 2 == 0)
            )
            .ToList();
        await ImportAsync(Json(users.Select(user => new { email = user.Email, verified = user.Verified })));
        var admin = await Server.AdminAsync();

        var reply = await admin.GetAsync($"{Export}?format=jsonl&search=EARLY&verified=true&page=2").Expect(200);

        Assert.Equal(
            users.Take(2200).Where(user => user.Verified).Select(user => user.Email).Order(),
            reply.Body.TrimEnd().Split('\n').Select(line => $"{JsonNode.Parse(line)?["email"]}").Order()
        );
        var details = Assert.Single(await Server.AuditAsync("users.exported"))["details"];
        Assert.Equal(("1100", "true"), ($"{details?["users"]}", $"{details?["filtered"]}"));
    }

    [Fact]
    public async Task A_download_has_no_secret_and_no_formula_and_names_its_admin_in_the_audit_log()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        await ImportAsync(Json(new[] { new { email = "bob@example.com", name = "=SUM(A1)" } }));
        var (supportId, support) = await Server.AddAdminAsync("support@example.com", "support");

        var csv = (await support.GetAsync($"{Export}?with_hashes=true").Expect(200)).Body;

        Assert.Contains(UserEmail, csv, StringComparison.Ordinal);
        Assert.Contains(",\"'=SUM(A1)\",", csv, StringComparison.Ordinal);
        Assert.All(["password_hash", "argon2", app.Secret, AdminEmail], secret =>
            Assert.DoesNotContain(secret, csv, StringComparison.Ordinal)
        );
        var audited = Assert.Single(await Server.AuditAsync("users.exported"));
        Assert.Equal((supportId, "false"), ($"{audited["actor_id"]}", $"{audited["details"]?["filtered"]}"));
    }

    [Fact]
    public async Task Viewers_cannot_export_and_nobody_exports_admins_or_zero_knowledge_accounts()
    {
        var admin = await Server.AdminAsync();
        var (_, viewer) = await Server.AddAdminAsync("viewer@example.com", "viewer");

        await viewer.GetAsync(Export).Expect(403);
        await admin.GetAsync($"/api/admin/export/{BuiltInCollections.Admins}").Expect(404);
        await admin.GetAsync("/api/admin/export/vault_users").Expect(422, "not_an_auth_collection");
        await admin.GetAsync($"{Export}?format=xml").Expect(422, "invalid_input");

        Assert.Empty(await Server.AuditAsync("users.exported"));
    }
}
