using System.Diagnostics;
using Studio.Auth.Applications.Clients;
using Studio.Data.Entities;
using Studio.E2E.HostedPages;
using Studio.Web.Admin.Applications.Setup;

namespace Studio.E2E.Interop;

public sealed class OpenIdClientTests : InteropTest
{
    [Fact]
    public async Task The_Studios_code_for_the_device_flow_signs_a_user_in_with_a_second_factor()
    {
        var authenticator = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        var id = (await TestApplication.CreateAsync(Server, new { type = "public", device_flow = true })).ClientId;
        var view = new ApplicationView(id, "", ApplicationType.Public, "users", [], [], false, id, [], [], [], default);
        var code = SetupCode.For(view with { DeviceFlow = true }, $"{Server.Url}/")[0].Code;
        var node = new ProcessStartInfo("node", ["--input-type=module", "--eval", code])
        {
            WorkingDirectory = Repository.PathOf("tests/interop"),
        };
        await using var device = await ChildServer.StartAsync(node, "Enter the code ");
        var shown = device.Url.Split(" at ");

        await Page.GotoAsync(shown[1]);
        await Page.EnterCredentialsAsync("Sign in");
        await Page.AnswerAsync("Six-digit code", authenticator.NextCode(), "Verify");
        await Expect(Page.Heading()).ToHaveTextAsync("Connect a device");
        await Page.InspectAsync("device-code");
        await Page.AnswerAsync("Code", shown[0].ToLowerInvariant(), "Continue");
        await Expect(Page.Heading()).ToHaveTextAsync("Allow Planner on a device?");
        await Page.InspectAsync("device-question");
        await Page.Button("Allow").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Go back to your device");
        await Page.InspectAsync("device-allowed");

        var claims = await device.OutputAsync();
        Assert.Contains(UserEmail, claims, StringComparison.Ordinal);
        Assert.Contains("'mfa'", claims, StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_pushes_its_request_and_the_user_reloads_and_consents()
    {
        var user = await Server.RegisterAsync();
        string[] returnUrls = ["http://127.0.0.1/callback"];
        var application = await TestApplication.CreateAsync(
            Server,
            new
            {
                third_party = true,
                require_pushed_requests = true,
                redirect_uris = returnUrls,
            }
        );
        await using var client = await NodeServer.StartAsync(
            "pushed-client.js",
            Server.Url,
            application.ClientId,
            $"{application.Secret}"
        );
        AllowOrigin(client.Url);

        await Page.GotoAsync($"{client.Url}/sign-in");
        await Page.ReloadAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await Page.ShowsAsync("See your email address");
        await Page.Button("Allow").ClickAsync();

        await Expect(Page.Locator("pre")).ToContainTextAsync($"\"sub\":\"{user.Id}\"");
    }
}
