using System.Text;
using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;
using Studio.E2E.HostedPages;

namespace Studio.E2E.Applications;

public sealed class ApplicationOptionPageTests : BrowserTest
{
    private const string Logo = """
        <svg xmlns="http://www.w3.org/2000/svg" width="48" height="48"><circle cx="24" cy="24" r="22" fill="teal"/>
        <script>console.error("A logo ran script")</script></svg>
        """;

    [Fact]
    public async Task Each_option_is_edited_in_its_group_and_a_problem_shows_beside_its_field()
    {
        var admin = await Server.AdminAsync();
        await admin.PostAsync("/api/admin/organizations", new { name = "Acme" }).Expect(200);
        await admin.PostAsync("/api/admin/roles", new { name = "staff" }).Expect(200);
        await Server.CreateCollectionAsync(
            "crew",
            new
            {
                name = "level",
                type = "text",
                write = "admin",
            }
        );
        var application = await TestApplication.CreateAsync(
            Server,
            new { grant_types = new[] { "authorization_code" } }
        );
        await OpenAsync("/studio");
        Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await OpenSettingsAsync(application);
        await Page.InspectAsync("application-options");

        await Page.Button("More options").ClickAsync();
        await Page.Field("Sign in with a code").CheckAsync();
        await UnfoldAsync("Who may use it");
        await Page.Field("Only these roles").FillAsync("staff");
        await Page.GetByRole(AriaRole.Option, new() { Name = "staff", Exact = true }).ClickAsync();
        await Page.Field("Only these organizations").FillAsync("acm");
        await UnfoldAsync("Extra claims");
        await Page.Field("Claims").FillAsync("plan = app_metadata.plan\ndepartment");
        await Page.ShowsAsync("Users can write “department” themselves");
        await UnfoldAsync("Lifetimes");
        await Page.AnswerAsync("Access token lifetime", "soon", "Save application");
        await Page.ShowsAsync("Must be like 15 minutes");
        await Page.ShowsAsync("Choose one from the list");
        await Page.Field("Claims").ScrollIntoViewIfNeededAsync();
        await Page.InspectAsync("application-options-problems");

        await Page.ReloadAsync();
        await Expect(Page.Field("Access token lifetime")).ToHaveValueAsync("soon");
        await Page.Button("Acme (ID 1)").ClickAsync();
        await Page.Field("Access token lifetime").FillAsync("5 minutes");
        await Page.Field("Refresh token lifetime").FillAsync("1 day");
        await UnfoldAsync("Back-channel sign-out");
        await Page.Field("Back-channel sign-out URL").FillAsync("https://app.example.com/logout");
        await UnfoldAsync("APIs and MCP");
        await Page.Field("Other APIs that it calls").FillAsync("https://api.example.com");
        await Page.Field("Open its API to MCP clients").CheckAsync();
        await UnfoldAsync("Stricter security");
        foreach (var label in new[] { "Require pushed requests", "Require DPoP", "Require a private key" })
            await Page.Field(label).CheckAsync();
        await Page.AnswerAsync("Or the keys themselves", "{", "Save application");
        await Page.ShowsAsync("Must be a JSON object");
        await Page.AnswerAsync("Or the keys themselves", "", "Save application");
        await Page.ShowsAsync("Give this URL or the keys themselves");
        await Page.InspectAsync("application-options-security");
        await Page.AnswerAsync("URL of its public keys", "https://app.example.com/keys", "Save application");
        await Page.ShowsAsync("Application saved");

        var saved = await admin.GetAsync(application.AdminPath);
        var expected = new Dictionary<string, string>
        {
            ["device_flow"] = "true",
            ["allowed_roles.0"] = "staff",
            ["allowed_organizations.0"] = "1",
            ["claims.plan"] = "app_metadata.plan",
            ["claims.department"] = "department",
            ["access_lifetime_seconds"] = "300",
            ["refresh_lifetime_seconds"] = "86400",
            ["backchannel_logout_uri"] = "https://app.example.com/logout",
            ["resources.0"] = "https://api.example.com",
            ["open_to_registered_clients"] = "true",
            ["require_pushed_requests"] = "true",
            ["require_dpop"] = "true",
            ["require_private_key_jwt"] = "true",
            ["jwks_uri"] = "https://app.example.com/keys",
        };
        Assert.Equal(expected, expected.Keys.ToDictionary(path => path, path => saved[$"data.{path}"]));

        var claims = new
        {
            level = "level",
            theme = "metadata.theme",
            plan = "app_metdata.plan",
        };
        await OpenSettingsAsync(await TestApplication.CreateAsync(Server, new { collection = "crew", claims }));
        await UnfoldAsync("Extra claims");
        await Page.ShowsAsync("Users can write “theme”, “plan” themselves");
        await Page.ShowsAsync("The collection crew declares no field “app_metdata”.");
        await Page.Field("Claims").ScrollIntoViewIfNeededAsync();
        await Page.InspectAsync("application-claim-hints");
    }

    [Fact]
    public async Task An_MCP_server_shows_the_options_that_govern_its_clients_and_a_value_that_is_set_stays_in_sight()
    {
        var server = await TestApplication.CreateAsync(
            Server,
            new { redirect_uris = Array.Empty<string>(), post_logout_redirect_uris = Array.Empty<string>() }
        );
        await OpenAsync("/studio");
        await OpenSettingsAsync(server);
        await Page.Field("API URL or name").FillAsync("https://notes.example.com/mcp");
        await Expect(Page.GetByText("Who may use it")).ToHaveCountAsync(0);

        await UnfoldAsync("APIs and MCP");
        await Page.Field("Open its API to MCP clients").CheckAsync();
        await Page.Button("More options").ClickAsync();
        await Page.ShowsAsync("What it may learn about a user");
        await Page.InspectAsync("application-mcp-server");
        await UnfoldAsync("Who may use it");
        await Expect(Page.Field("Only these roles")).ToBeVisibleAsync();
        await UnfoldAsync("Stricter security");
        await Page.Field("Require pushed requests").CheckAsync();
        await UnfoldAsync("Lifetimes");
        await Page.Field("Refresh token lifetime").FillAsync("1 day");
        await Page.InspectAsync("application-mcp-server-options");

        await Page.Field("Open its API to MCP clients").UncheckAsync();
        await Page.Button("Save application").ClickAsync();
        await Page.ShowsAsync("Application saved");
        await Expect(Page.GetByText("Who may use it")).ToHaveCountAsync(0);
        await Expect(Page.Field("Refresh token lifetime")).ToHaveValueAsync("1 day");
        await Expect(Page.Field("Require pushed requests")).ToBeCheckedAsync();
    }

    [Fact]
    public async Task A_logo_shows_at_sign_in_and_consent_and_a_failed_sign_out_shows_to_the_admin()
    {
        await using var site = await RecordingEndpoint.StartAsync();
        AllowOrigin(site.Url);
        var user = await Server.RegisterAsync();
        var values = new
        {
            third_party = true,
            claims = new { plan = "app_metadata.plan" },
            redirect_uris = new[] { site.Url },
            backchannel_logout_uri = $"{site.Url}/logout",
        };
        var application = await TestApplication.CreateAsync(Server, values);
        var authorize = application.AuthorizePath(("redirect_uri", site.Url));
        await OpenAsync("/studio");
        await OpenSettingsAsync(application);
        await UnfoldAsync("Logo");
        var file = new FilePayload
        {
            Name = "logo.svg",
            MimeType = "image/svg+xml",
            Buffer = Encoding.UTF8.GetBytes(Logo),
        };
        await Page.GetByLabel("Logo file").SetInputFilesAsync(file);
        await Expect(Page.Button("Remove logo")).ToBeVisibleAsync();
        await Page.Button("Save application").ClickAsync();
        await Page.ShowsAsync("Application saved");

        await Page.GotoAsync(authorize);
        await Page.ShowsAsync("Continue to Planner.");
        await ShowsLogoAsync();
        await Page.InspectAsync("account-sign-in-application");

        // Now at a URL, which the page's policy must allow.
        await Page.RouteAsync($"{site.Url}/logo.svg", route =>
            route.FulfillAsync(new() { Body = Logo, ContentType = file.MimeType })
        );
        await (await Server.AdminAsync())
            .PatchAsync(application.AdminPath, new { logo = $"{site.Url}/logo.svg" })
            .Expect(200);
        await Page.EnterCredentialsAsync("Sign in");
        await Expect(Page.Heading()).ToHaveTextAsync("Allow Planner?");
        await Page.ShowsAsync("See these details of your account: plan");
        await ShowsLogoAsync();
        await Page.InspectAsync("account-consent-logo");
        await Page.Button("Allow").ClickAsync();
        await Page.ArrivesAtAsync($"{site.Url}/?");
        await application
            .RedeemAsync(Testing.OAuth.ProviderScenarios.QueryOf(Page.Url)["code"], ("redirect_uri", site.Url))
            .Expect(200);

        site.Answer = (503, "");
        await user.Api.PostAsync("/api/v1/auth/logout-all").Expect(200);
        await Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Logout);
        await Page.GotoAsync("/studio");
        await Page.ShowsAsync("Sign-outs are not reaching Planner");
        await OpenSettingsAsync(application);
        await Page.ShowsAsync("The application answered 503.");
        await Page.Button("Try again").ScrollIntoViewIfNeededAsync();
        await Page.InspectAsync("application-sign-outs");

        site.Answer = (200, "");
        await Page.Button("Try again").ClickAsync();
        await Page.ShowsAsync("Queued again");
        await Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Logout);
        await Page.GetByLabel("Sign-outs sent").GetByText("Refresh").ClickAsync();
        await Expect(Page.Locator(".deliveries .fix")).ToHaveTextAsync("Sent");
    }

    private async Task OpenSettingsAsync(TestApplication application)
    {
        await Page.GotoAsync($"/studio/applications?application={application.ClientId}");
        await Page.Tab("Settings").ClickAsync();
    }

    private Task UnfoldAsync(string group) =>
        Page.Locator(".option-groups .mud-expand-panel-header", new() { HasText = group }).ClickAsync();

    private Task ShowsLogoAsync() => Expect(Page.GetByAltText("Planner")).ToHaveJSPropertyAsync("naturalWidth", 48);
}
