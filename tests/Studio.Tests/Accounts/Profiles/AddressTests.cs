namespace Studio.Tests.Accounts.Profiles;

public sealed class AddressTests : ServerTest
{
    protected override bool RunsAsShipped => true;

    [Theory]
    [InlineData("Alice@Example.COM", "  aLICE@example.com ", "alice@example.com")]
    [InlineData("anna@Bücher.example", "anna@xn--bcher-kva.example", "anna@bücher.example")]
    [InlineData("rene\u0301e@example.com", "RENÉE@example.com", "renée@example.com")]
    [InlineData("νικος@example.com", "ΝΙΚΟΣ@example.com", "νικος@example.com")]
    public async Task Two_spellings_are_one_account_on_every_path(string registered, string other, string stored)
    {
        var user = await Server.RegisterAsync(registered);

        Assert.Equal(stored, user.Email);
        await Anonymous
            .PostAsync("/api/v1/auth/register", new { email = other, password = Password })
            .Expect(409, "email_taken");
        await Anonymous
            .PostAsync("/api/auth/users/register", new { email = other, password = Password })
            .Expect(409, "email_taken");
        await (await Server.AdminAsync())
            .PostAsync("/api/admin/users/users", new { email = other })
            .Expect(409, "email_taken");
        Assert.Equal(user.Id, (await Server.LoginAsync(other)).Id);
        Assert.Equal(stored, (await Server.TryCollectionLoginAsync(other).Expect(200))["data.record.email"]);
    }

    [Fact]
    public async Task Letters_that_only_look_alike_are_different_accounts()
    {
        string[] addresses =
        [
            "mike@example.com",
            "m\u0131ke@example.com",
            "mik\u0435@example.com",
            "mike@ex\u0430mple.com",
            "mike+tag@example.com",
        ];

        var users = await Task.WhenAll(addresses.Select(Server.RegisterAsync));

        Assert.Equal(addresses, users.Select(user => user.Email));
    }

    [Fact]
    public async Task What_is_no_address_is_refused()
    {
        string[] refused =
        [
            "",
            "alice",
            "@example.com",
            "alice@",
            "a@b@example.com",
            "alice@localhost",
            "a b@example.com",
            "alice@exa mple.com",
            ".a@example.com",
            "a..b@example.com",
            "alice@example..com",
            "alice@example.com.",
            "Alice <alice@example.com>",
            "a@example.com\r\nBcc: b@example.com",
            "a,b@example.com",
            "ali\u200Bce@example.com",
            "alice@xn--.example",
            $"{new string('a', 65)}@example.com",
            $"a@{string.Concat(Enumerable.Repeat("abcdefghi.", 25))}com",
        ];

        foreach (var email in refused)
        {
            Assert.Equal(
                "email",
                (
                    await Anonymous
                        .PostAsync("/api/v1/auth/register", new { email, password = Password })
                        .Expect(400, "invalid_email")
                )["field"]
            );
        }
    }

    [Fact]
    public async Task Registering_one_address_many_times_at_once_makes_one_account()
    {
        var replies = await AtOnceAsync(8, _ =>
            Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password })
        );

        Assert.Single(replies, reply => reply.Status == 201);
        Assert.Equal(7, replies.Count(reply => reply.Status == 409));
    }
}
