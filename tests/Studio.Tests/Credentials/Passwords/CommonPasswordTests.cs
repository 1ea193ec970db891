using Studio.Auth.Credentials.Passwords;

namespace Studio.Tests.Credentials.Passwords;

public sealed class CommonPasswordTests : ServerTest
{
    private const string TooCommon = "password_too_common";

    [Fact]
    public async Task Listed_passwords_and_simple_patterns_are_refused()
    {
        await Server.SetAsync(("password.refuse_common", "everywhere"));
        string[] weak =
        [
            "password",
            "PassWord",
            "12345678",
            "iloveyou",
            "Password123!",
            "Sunshine2031",
            "zzzzzzzzzz",
            "xq7xq7xq7",
            "dragondragon",
            "hgfedcba",
            "ertyuiop",
            "29021996",
            "beautiful",
            "Scarlett",
            "qqqqqqqq7!",
            "Password@1234",
            "Welcome@12345",
            "Winter#2026",
        ];

        foreach (var password in weak)
            Assert.Equal("password", (await TryAsync(password).Expect(400, TooCommon))["field"]);
    }

    [Fact]
    public async Task The_list_has_more_than_3000_passwords_that_are_long_enough_and_all_are_refused()
    {
        using var list = new StreamReader(
            typeof(Zxcvbn.Result).Assembly.GetManifestResourceStream("zxcvbn-core.Dictionaries.passwords.lst")!
        );
        var longEnough = (await list.ReadToEndAsync()).Split('\n').Where(password => password.Length >= 8).ToList();
        await Server.SetAsync(("password.refuse_common", "everywhere"));

        Assert.InRange(longEnough.Count, 3000, int.MaxValue);
        Assert.All(longEnough, password => Assert.True(CommonPasswords.Includes(password)));
        await TryAsync(longEnough[2999]).Expect(400, TooCommon);
        await TryAsync(longEnough[^1]).Expect(400, TooCommon);
    }

    [Fact]
    public async Task A_password_with_little_but_the_address_the_name_or_a_listed_word_is_refused()
    {
        await Server.SetAsync(
            ("password.refuse_common", "everywhere"),
            ("app.name", "Fjord Notes"),
            ("password.context_words", "Tromsø, Zentrix")
        );
        string[] weak =
        [
            "ingrid.vollan@kystlag.example",
            "Ingrid.Vollan",
            "vollan-19870412",
            "kystlag#77",
            "FjordNotes2031!",
            "fj0rdn0t3s",
            "notes-fjord",
            "TROMSØ-2031",
            "zentrixpassword",
            "zentrix-vollan",
        ];

        foreach (var password in weak)
        {
            Assert.Contains(
                "too close",
                (await TryAsync(password, "ingrid.vollan@kystlag.example").Expect(400, TooCommon))["message"],
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public async Task Any_kind_of_character_will_do_and_so_will_a_phrase_that_only_holds_such_a_word()
    {
        await Server.SetAsync(("password.refuse_common", "everywhere"));
        string[] good =
        [
            "alice rows a slow green boat",
            "my password is a tall giraffe",
            "730591846203",
            "山の上の小さな青い家",
            "#%&)!?*~^",
            "welcome-kx",
        ];

        foreach (var (number, password) in good.Index())
            await TryAsync(password, $"alice{number}@example.com").Expect(201);
    }

    [Fact]
    public async Task It_never_stops_a_sign_in_and_can_be_turned_off()
    {
        await TryAsync("password").Expect(201);
        await Server.SetAsync(("password.refuse_common", "everywhere"));
        var browser = new FormBrowser(Server);
        await browser.SignInAsync(password: "password");
        Assert.True(await browser.IsSignedInAsync());

        await Server.SetAsync(("password.refuse_common", "off"));
        await new FormBrowser(Server)
            .OpenAsync("/account/sign-up")
            .SubmitAsync("Create account", ("email", "bob@example.com"), ("password", "password"));
        await Server.LoginAsync("bob@example.com", "password");
    }

    [Fact]
    public async Task A_word_too_short_to_be_looked_for_is_not_saved()
    {
        var refused = await (await Server.AdminAsync())
            .PatchAsync("/api/admin/settings", """{"password.context_words": "acme, a!"}""")
            .Expect(422);

        Assert.Contains("at least 3", refused.Body, StringComparison.Ordinal);
    }

    private Task<Reply> TryAsync(string password, string email = UserEmail) =>
        Anonymous.PostAsync("/api/v1/auth/register", new { email, password });
}
