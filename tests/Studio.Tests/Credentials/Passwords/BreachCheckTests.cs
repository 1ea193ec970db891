using Studio.Auth.Credentials.Passwords;
using static Studio.Tests.Credentials.Passwords.BreachService;

namespace Studio.Tests.Credentials.Passwords;

public sealed class BreachCheckTests : ServerTest
{
    private RecordingEndpoint service = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        service = await RecordingEndpoint.StartAsync();
        service.Answer = Listing(Leaked);
        await Server.RestartAsync((TestServer.BreachApiVariable, ""));
        await Server.SetAsync(("password.breach_api_url", $"{service.Url}/mirror/"), ("password.check_breached", true));
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await service.DisposeAsync();
    }

    [Fact]
    public async Task A_breached_password_is_refused_and_the_service_learns_five_digits()
    {
        await TryAsync(Leaked).Expect(400, "password_breached");

        var request = Assert.Single(service.Received);
        Assert.Equal($"/mirror/range/{Digest(Leaked)[..5]}", request.Path);
        Assert.Equal("true", request.Headers["Add-Padding"]);
        Assert.Empty(request.Body);
    }

    [Fact]
    public async Task A_padding_row_is_no_breach_and_either_Unicode_form_is_one()
    {
        service.Answer = Listing("sm\u00f6rg\u00e5sbord deluxe");
        await TryAsync("smo\u0308rga\u030asbord deluxe").Expect(400, "password_breached");

        service.Answer = Listing(Leaked, count: 0);
        await TryAsync(Leaked).Expect(201);
    }

    [Fact]
    public async Task Nothing_is_asked_while_it_is_off_nor_about_a_sign_in_or_an_auth_hash()
    {
        await Server.SetAsync(("password.check_breached", false));
        await TryAsync(Leaked).Expect(201);
        await Server.SetAsync(("password.check_breached", true));

        await Server.LoginAsync(password: Leaked);
        await Server.VaultRegisterAsync();

        Assert.Empty(service.Received);
    }

    [Fact]
    public async Task A_failing_service_lets_the_password_through_and_is_logged()
    {
        var listed = Listing(Leaked).Item2;
        (int, string)[] failures =
        [
            (503, listed),
            (302, listed),
            (200, "<html>Sign in to this network</html>"),
            (200, listed + new string('\n', 2_000_000)),
        ];
        foreach (var (number, answer) in failures.Index())
        {
            service.Answer = answer;
            await TryAsync(Leaked, $"user{number}@example.com").Expect(201);
        }

        Assert.Equal(failures.Length, service.Received.Count);
        Assert.Equal(
            failures.Length,
            Server.Log.Count(line => line.Contains("without the breach check", StringComparison.Ordinal))
        );
        Assert.DoesNotContain(Server.Log, line => line.Contains(Digest(Leaked)[..5], StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_hanging_service_holds_up_no_other_write_and_is_given_up_on()
    {
        var user = await Server.RegisterAsync();
        var asked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var release = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        service.BeforeAnswering = () =>
        {
            asked.SetResult();
            return release.Task;
        };

        var change = user.Api.PostAsync(
            "/api/v1/auth/change-password",
            new { current_password = Password, new_password = Leaked }
        );
        await asked.Task.WaitAsync(TimeSpan.FromMinutes(1));
        await user.Api.PatchAsync("/api/v1/auth/me", new { name = "Alice" }).Expect(200);
        Assert.False(change.IsCompleted);
        Server.Clock.Advance(BreachedPasswords.TimeLimit);

        await change.WaitAsync(TimeSpan.FromMinutes(1)).Expect(200);
        release.SetResult();
    }

    [Fact]
    public async Task The_address_must_be_secure_and_have_no_query()
    {
        await Server.SetAsync(("password.check_breached", false));
        var admin = await Server.AdminAsync();
        foreach (
            var address in new[]
            {
                "http://breaches.example.com",
                "https://breaches.example.com/?mode=ntlm",
                "breaches",
            }
        )
        {
            await admin
                .PatchAsync(
                    "/api/admin/settings",
                    new Dictionary<string, string> { ["password.breach_api_url"] = address }
                )
                .Expect(422);
        }
    }

    private Task<Reply> TryAsync(string password, string email = UserEmail) =>
        Anonymous.PostAsync("/api/v1/auth/register", new { email, password });
}
