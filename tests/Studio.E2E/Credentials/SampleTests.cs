using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.FileProviders;

namespace Studio.E2E.Credentials;

/// <summary>samples/zero-knowledge, served from an origin of its own.</summary>
public sealed class SampleTests : BrowserTest
{
    private const string NewPassword = "a different passphrase";

    [Fact]
    public async Task The_sample_works_end_to_end_and_the_server_learns_no_secret()
    {
        Programs.SkipWithout("npm");
        await using var site = await ServeSampleAsync();
        var address = $"{site.Urls.Single()}/index.html?server={Server.Url}";
        AllowOrigin(site.Urls.Single());
        AllowErrors("status of 401");
        var sent = new ConcurrentQueue<string>();
        Context.Request += (_, request) => sent.Enqueue($"{request.Url} {request.PostData}");

        await Page.GotoAsync(address);
        await AssertTestVectorAsync();
        await Page.InspectAsync("sample");
        await SubmitAsync(
            Page,
            "Register",
            "Account created",
            ("Email", UserEmail),
            ("Name", "Alice"),
            ("Master password", Password)
        );

        await using var clean = await Context.Browser!.NewContextAsync();
        clean.Request += (_, request) => sent.Enqueue($"{request.Url} {request.PostData}");
        var other = await clean.NewPageAsync();
        await other.GotoAsync(address);
        await SignInAsync(other, Password, "your keys are decrypted");
        await SubmitAsync(
            other,
            "Change password",
            "Password changed",
            ("Current password", Password),
            ("New password", NewPassword)
        );

        await SignInAsync(Page, Password, "Wrong email address or password");
        await SignInAsync(Page, NewPassword, "your keys are decrypted");
        await Page.InspectAsync("sample-signed-in");
        var admin = await Server.AdminAsync();
        var keys = await admin
            .GetAsync(
                $"/api/admin/users/vault_users/{(await admin.GetAsync("/api/admin/users/vault_users"))["data.0.id"]}/keys"
            )
            .Expect(200);
        await Expect(Page.Locator("#fingerprint")).ToHaveTextAsync(keys["data.fingerprint"]);
        Assert.Equal("1", keys["data.vaults"]);
        await SubmitAsync(Page, "Your keys", "Signed out");

        var change = JsonNode.Parse(
            sent.Single(request => request.Contains("newAuthHash", StringComparison.Ordinal)).Split(' ', 2)[1]
        );
        string[] authHashes = [$"{change?["oldAuthHash"]}", $"{change?["newAuthHash"]}"];
        await Server
            .TryVaultRegisterAsync("bob@example.com", new { masterPasswordPreflight = "sent by an older client" })
            .Expect(201);
        await Server.RestartAsync();
        var held = await EverythingHeldAsync();

        Assert.Contains($"{change?["encryptedPrivateKey"]}", held, StringComparison.Ordinal);
        Assert.Contains("/api/v1/auth/password/change", held, StringComparison.Ordinal);
        Assert.All([Password, NewPassword], password =>
            Assert.DoesNotContain(password, string.Concat(sent), StringComparison.Ordinal)
        );
        Assert.All(
            [
                Password,
                NewPassword,
                "sent by an older client",
                .. authHashes,
                .. authHashes.Select(hash => Convert.ToHexString(Convert.FromBase64String(hash))),
            ],
            secret => Assert.DoesNotContain(secret, held, StringComparison.OrdinalIgnoreCase)
        );
    }

    private static async Task<WebApplication> ServeSampleAsync()
    {
        var sample = Repository.PathOf("samples/zero-knowledge");
        var version =
            $"{JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(sample, "package.json")))?["dependencies"]?["hash-wasm"]}";
        var hashWasm = await Npm.FetchAsync("hash-wasm", version)
            ?? throw new InvalidOperationException(
                $"The sample needs hash-wasm {version}, and npm could not fetch it."
            );

        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var site = builder.Build();
        site.UseStaticFiles(
            new StaticFileOptions
            {
                RequestPath = "/node_modules/hash-wasm",
                FileProvider = new PhysicalFileProvider(Path.Combine(hashWasm, "package")),
            }
        );
        site.UseStaticFiles(new StaticFileOptions { FileProvider = new PhysicalFileProvider(sample) });
        await site.StartAsync();
        return site;
    }

    private static Task SignInAsync(IPage page, string password, string outcome) =>
        SubmitAsync(page, "Sign in", outcome, ("Email", UserEmail), ("Master password", password));

    private static async Task SubmitAsync(
        IPage page,
        string name,
        string outcome,
        params (string Label, string Value)[] fields
    )
    {
        var form = page.GetByRole(AriaRole.Form, new() { Name = name });
        foreach (var (label, value) in fields)
            await form.GetByLabel(label).FillAsync(value);
        await form.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync(outcome, new() { Timeout = 3 * PatienceMs });
    }

    private async Task AssertTestVectorAsync() =>
        Assert.Equal(
            ["MFYrSq9y/O1REkYbcgme3CCGrVEOCWdCHdjzVaHbEVs=", "og5+HHRIem+/I9Z9Z0UXjcR51iHlEAybUT+1MOTriK0="],
            await Page.EvaluateAsync<string[]>(
                """
                async () => {
                  const { derive, newKdf, toBase64 } = await import("./keys.js");
                  const { authHash, stretched } = await derive("Wire-Test-Passw0rd", { ...newKdf(), salt: toBase64(new Uint8Array(16).fill(0x11)) });
                  return [authHash, toBase64(stretched)];
                }
                """
            )
        );

    /// <summary>The server's log, and every value in every table as text.</summary>
    private Task<string> EverythingHeldAsync() =>
        Server.InDatabaseAsync(async db =>
        {
            var held = new StringBuilder().AppendJoin('\n', Server.Log);
            await db.Database.OpenConnectionAsync();
            foreach (var table in db.Model.GetEntityTypes().Select(entity => entity.GetTableName()).Distinct())
            {
                await using var command = db.Database.GetDbConnection().CreateCommand();
                command.CommandText = $"SELECT * FROM \"{table}\"";
                await using var rows = await command.ExecuteReaderAsync();
                while (await rows.ReadAsync())
                {
                    held.AppendJoin(
                        '\n',
                        Enumerable
                            .Range(0, rows.FieldCount)
                            .Select(column => rows[column] is byte[] bytes ? Convert.ToHexString(bytes) : rows[column])
                    );
                }
            }
            return held.ToString();
        });
}
