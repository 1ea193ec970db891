using System.Web;

namespace Studio.E2E.HostedPages;

public sealed class PasskeyTests : BrowserTest
{
    private string site = "";

    [Fact]
    public async Task A_passkey_is_registered_passes_a_challenge_and_signs_in_alone()
    {
        await StartAsync();
        await Page.InspectAsync("account-passkeys-none");
        await Page.AnswerAsync("Name", "Work laptop", "Add a passkey");
        await Page.ShowsAsync("Save your recovery codes");

        await Page.Button("Sign out").ClickAsync();
        await Expect(Page.Button("Sign in with a passkey")).ToBeVisibleAsync();
        await Page.InspectAsync("account-sign-in-passkey");
        await Page.EnterCredentialsAsync("Sign in");
        await Page.Button("Continue with a passkey").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Your account");

        await Page.Button("Sign out").ClickAsync();
        await Page.Button("Sign in with a passkey").ClickAsync();
        await Page.Link("Manage passkeys").ClickAsync();
        await Page.GetByText("Work laptop, added on").ClickAsync();
        await Page.ShowsAsync("Last used on");
        await Page.InspectAsync("account-passkeys");

        Server.Clock.Advance(TimeSpan.FromMinutes(16));
        await Page.Button("Remove Work laptop").ClickAsync();
        await Expect(Page.Button("Use a recovery code")).ToBeVisibleAsync();
        await Page.InspectAsync("account-confirm");
        await Page.Button("Continue with a passkey").ClickAsync();
        await Page.ShowsAsync("You have no passkeys");
    }

    [Fact]
    public async Task An_expired_registration_a_replayed_challenge_and_a_wrong_origin_are_refused()
    {
        await StartAsync();
        await OnNextAnswerAsync(() => Server.Clock.Advance(TimeSpan.FromMinutes(5) + TimeSpan.FromSeconds(1)));
        await Page.Button("Add a passkey").ClickAsync();
        await Page.ShowsAsync("No set-up is in progress");
        await Page.ShowsAsync("You have no passkeys");
        await Page.Button("Add a passkey").ClickAsync();
        await Page.ShowsAsync("Save your recovery codes");

        await Page.Button("Sign out").ClickAsync();
        var answer = await Page.RunAndWaitForRequestAsync(
            () => Page.Button("Sign in with a passkey").ClickAsync(),
            IsAnswer
        );
        await Page.Button("Sign out").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
        var replayed = await Context.APIRequest.PostAsync(
            answer.Url,
            new()
            {
                Data = answer.PostData,
                Headers = new Dictionary<string, string> { ["Content-Type"] = "application/x-www-form-urlencoded" },
            }
        );
        Assert.Contains("was sent twice", await replayed.TextAsync(), StringComparison.Ordinal);

        // The browser signs, since the host is the same. The server no longer takes that port for its own.
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "http://localhost"));
        await Page.Button("Sign in with a passkey").ClickAsync();
        await Page.ShowsAsync("could not be verified");
        await Page.InspectAsync("account-passkey-refused");
        await Page.GotoAsync($"{site}/account");
        await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
    }

    private static bool IsAnswer(IRequest request) =>
        HttpUtility.ParseQueryString(request.PostData ?? "")["credential"] is { Length: > 0 };

    private async Task StartAsync()
    {
        AllowErrors("status of 400", "status of 403");
        site = await UseLocalhostAsync();
        await Server.RegisterAsync();
        await Page.AddAuthenticatorAsync();
        await Page.GotoAsync($"{site}/account/passkeys");
        await Page.EnterCredentialsAsync("Sign in");
        await Expect(Page.Button("Add a passkey")).ToBeVisibleAsync();
    }

    /// <summary>Acts once, after the authenticator has answered and before the server hears of it.</summary>
    private async Task OnNextAnswerAsync(Action act)
    {
        Action? pending = act;
        await Page.RouteAsync("**/account/passkeys", route =>
        {
            if (IsAnswer(route.Request))
                Interlocked.Exchange(ref pending, null)?.Invoke();
            return route.FallbackAsync();
        });
    }
}
