using System.Text;
using Geralt;
using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.Credentials.Passwords;

public sealed class UnicodePasswordTests : ServerTest
{
    private const string Composed = "gr\u00fcne-\u00c4pfel-4471";
    private const string Decomposed = "gru\u0308ne-A\u0308pfel-4471";
    private const string Mixed = "gr\u00fcne-A\u0308pfel-4471";

    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Every_form_signs_in_and_proves_the_password_and_a_look_alike_does_not()
    {
        await Anonymous.PostAsync("/v1/auth/signup", new { email = UserEmail, password = Mixed }).Expect(201);
        Assert.True(IsHashOf(await StoredHashAsync(), Composed));

        var user = await Server.LoginAsync(password: Decomposed);
        await Server.TryCollectionLoginAsync(password: Mixed).Expect(200);
        await Anonymous.PostAsync("/v1/auth/login", new { email = UserEmail, password = Decomposed }).Expect(200);
        Assert.Equal("Your account", (await new FormBrowser(Server).SignInAsync(password: Decomposed)).Heading);
        await Server.TryLoginAsync(password: "grune-Apfel-4471").Expect(401);
        await Server.TryLoginAsync(password: Composed.Replace('4', '\uff14')).Expect(401);
        await user
            .Api.PostAsync(
                "/api/v1/auth/change-password",
                new { current_password = Decomposed, new_password = Password }
            )
            .Expect(200);
    }

    [Fact]
    public async Task An_older_or_imported_hash_of_another_form_works_and_is_replaced()
    {
        await Server.RegisterAsync();
        (string Hash, string Typed)[] cases =
        [
            (Argon2(Decomposed), Decomposed),
            (Argon2(Decomposed), Composed),
            (Argon2(Mixed), Mixed),
            (Bcrypt(Decomposed), Decomposed),
            (Bcrypt(Decomposed), Composed),
            (Bcrypt(Composed), Decomposed),
        ];

        foreach (var (hash, typed) in cases)
        {
            await Server.InDatabaseAsync(db =>
                db.Accounts.ExecuteUpdateAsync(set => set.SetProperty(account => account.PasswordHash, hash))
            );
            await Server.TryLoginAsync(password: typed + "x").Expect(401);
            await Server.LoginAsync(password: typed);
            Assert.True(IsHashOf(await StoredHashAsync(), Composed));
        }
    }

    [Fact]
    public async Task A_wrong_password_is_one_guess_however_many_forms_it_has()
    {
        await Server.SetAsync(("lockout_max_attempts", 2));
        await Server.RegisterAsync();

        await Server.TryLoginAsync(password: Mixed).Expect(401);

        await Server.LoginAsync();
    }

    [Fact]
    public async Task The_longest_password_signs_in_decomposed()
    {
        var longest = new string('\u1f87', 1024);
        await Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, password = longest }).Expect(201);

        await Server.LoginAsync(password: longest.Normalize(NormalizationForm.FormD));
        await Server.TryLoginAsync(password: longest + "x").Expect(400, "invalid_password");
    }

    [Fact]
    public async Task Text_that_cannot_be_normalized_is_a_password_like_any_other()
    {
        await Server.SetAsync(("password.refuse_common", "everywhere"), ("password.check_breached", true));
        await Anonymous
            .PostAsync("/api/v1/auth/register", new { email = UserEmail, password = $"{Composed}\ufffe\uffff" })
            .Expect(201);
        await Server.LoginAsync(password: $"{Decomposed}\ufffe\uffff");
        await Server.TryLoginAsync(password: $"{Composed}\uffff").Expect(401);
        await Anonymous
            .PostAsync("/api/v1/auth/login", $$"""{"email": "{{UserEmail}}", "password": "half a pair \ud83d"}""")
            .Expect(400);

        // Only a terminal or a live form can deliver half a surrogate pair.
        await CommandLine
            .RunAsync(Server.Variables, ["admin", "create", "second@example.com"], "half a pair \ud83d")
            .Succeeds();
    }

    [Fact]
    public async Task An_auth_hash_is_compared_exactly()
    {
        // The Kelvin sign's normal form is the letter K.
        const string AuthHash = "S0VMVklOKKKK";
        var lookAlike = AuthHash.Replace('K', '\u212a');
        await Server.TryVaultRegisterAsync(more: new { authHash = AuthHash }).Expect(201);

        await Server.TryVaultLoginAsync(authHash: lookAlike).Expect(401);
        var user = Anonymous.WithToken(
            (await Server.TryVaultLoginAsync(authHash: AuthHash).Expect(200))["accessToken"]
        );
        await user.PostAsync("/api/v1/auth/step-up", new { authHash = lookAlike }).Expect(401);
    }

    private static bool IsHashOf(string hash, string password) =>
        Argon2id.VerifyHash(hash, Encoding.UTF8.GetBytes(password));

    private static string Bcrypt(string password) => BCrypt.Net.BCrypt.HashPassword(password, workFactor: 4);

    private static string Argon2(string password)
    {
        var hash = new char[Argon2id.HashSize];
        Argon2id.ComputeHash(hash, Encoding.UTF8.GetBytes(password), iterations: 2, memorySize: 19 * 1024 * 1024);
        return new string(hash).TrimEnd('\0');
    }

    private async Task<string> StoredHashAsync() =>
        Assert.IsType<string>(
            await Server.InDatabaseAsync(db => db.Accounts.Select(account => account.PasswordHash).SingleAsync())
        );
}
