using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Applications.RegisteredClients;

/// <summary>Registration is on, and <see cref="OidcTest.App"/> is an MCP server that is open to it.</summary>
public abstract class RegisteredClientTest : OidcTest
{
    protected const string Mcp = "https://notes.example.com/mcp";
    protected const string Loopback = "http://127.0.0.1:4711/callback";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.SetAsync(("oidc.dynamic_registration", true));
        await ChangeServerAsync(
            new
            {
                audience = Mcp,
                scopes = new[] { "notes:read" },
                open_to_registered_clients = true,
            }
        );
    }

    protected static Dictionary<string, object?> Metadata(params (string Field, object? Value)[] changes)
    {
        var metadata = new Dictionary<string, object?>
        {
            ["client_name"] = "Desk Agent",
            ["redirect_uris"] = new[] { TestApplication.Callback, Loopback },
            ["grant_types"] = new[] { "authorization_code", "refresh_token" },
            ["token_endpoint_auth_method"] = "none",
        };
        foreach (var (field, value) in changes)
            metadata[field] = value;
        return metadata;
    }

    protected Task<Reply> TryRegisterAsync(params (string, object?)[] changes) =>
        Server.Anonymous.PostAsync("/oauth/register", Metadata(changes));

    protected async Task<TestApplication> RegisterAsync(params (string, object?)[] changes) =>
        ClientOf(await TryRegisterAsync(changes).Expect(201));

    protected TestApplication ClientOf(Reply registered) =>
        new(Server, registered["client_id"], registered.Find("client_secret")?.ToString());

    protected Task<WebPage> AskAsync(TestApplication client, params (string, string?)[] changes) =>
        Browser.OpenAsync(client.AuthorizePath([("resource", Mcp), ("scope", "notes:read"), .. changes]));

    protected async Task<Reply> SignInAsync(TestApplication client, params (string, string?)[] changes) =>
        await client.RedeemAsync(Returned(await AskAsync(client, changes).SubmitAsync("Allow"), "code")).Expect(200);

    protected async Task ChangeServerAsync(object changes) =>
        await (await Server.AdminAsync()).PatchAsync(App.AdminPath, changes).Expect(200);

    protected async Task<List<string>> ListedAsync() =>
        (await (await Server.AdminAsync()).GetAsync("/api/admin/registered-clients").Expect(200)).Each(
            "data",
            "client_id"
        );
}
