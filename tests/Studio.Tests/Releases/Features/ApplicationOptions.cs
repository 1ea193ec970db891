using Microsoft.EntityFrameworkCore;
using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;

namespace Studio.Tests.Releases.Features;

internal sealed class ApplicationOptions : IRecordedFeature
{
    private const string Email = "wiki-user@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var user = await stage.Server.RegisterVerifiedAsync(Email);
        var granted = new { roles = new[] { "wiki" }, app_metadata = new { plan = "team" } };
        await (await stage.Server.AdminAsync()).PatchAsync(user.AdminPath, granted).Expect(200);
        var options = new
        {
            allowed_roles = granted.roles,
            claims = new { plan = "app_metadata.plan" },
            access_lifetime_seconds = 120,
        };
        var application = await TestApplication.CreateAsync(stage.Server, options);
        var browser = new FormBrowser(stage.Server);
        await browser.SignInAsync(Email);
        notes["client_id"] = application.ClientId;
        notes["client_secret"] = $"{application.Secret}";
        notes["refresh_token"] = (await application.TokensAsync(browser))["refresh_token"];
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var application = new TestApplication(stage.Server, notes["client_id"], notes["client_secret"]);
        var renewed = await application
            .PostAsync("token", ("grant_type", "refresh_token"), ("refresh_token", notes["refresh_token"]))
            .Expect(200);
        var token = renewed["access_token"];
        Assert.Equal(("team", 120), ($"{Jwt.Claims(token)["plan"]}", Jwt.LifetimeSeconds(token)));

        // The triggers behind this must survive a migration, a restore and a copy.
        await using var endpoint = await RecordingEndpoint.StartAsync();
        await stage.Server.InDatabaseAsync(db =>
            db.Applications.Where(row => row.Id == application.ClientId)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.BackchannelLogoutUri, endpoint.Url))
        );
        await application.PostAsync("revoke", ("token", token)).Expect(200);
        await stage.Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Logout);
        Assert.Single(endpoint.Received);
    }
}
