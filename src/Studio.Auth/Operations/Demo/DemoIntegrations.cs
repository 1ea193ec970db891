using System.Security.Cryptography;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Messaging.Webhooks;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Operations.Demo;

/// <summary>The demo's applications and webhook endpoints.</summary>
[Service]
public sealed class DemoIntegrations(WebhookEndpoints endpoints, IAuditSubscriber webhooks)
{
    private const string Origin = DemoSettings.AppOrigin;

    private static readonly (string Name, ApplicationKind Kind, string[] ReturnUrls)[] Applications =
    [
        ("Demo web app", ApplicationKind.Web, [$"{Origin}/auth/callback"]),
        ("Demo dashboard", ApplicationKind.SinglePage, [$"{Origin}/dashboard/callback"]),
        ("Demo mobile app", ApplicationKind.Native, ["com.example.demo:/callback"]),
        ("Demo billing service", ApplicationKind.Service, []),
    ];

    // Private targets stay forbidden, so the server connects to neither, even for a test or a replay.
    private static readonly (string Url, string[] Families)[] Endpoints =
    [
        ($"{Origin}/webhooks/users", ["account"]),
        ($"{Origin}/webhooks/security", ["factor", "provider"]),
    ];

    internal void Add(Transaction opening)
    {
        foreach (var (name, kind, returnUrls) in Applications)
            AddApplication(opening, name, kind, returnUrls);
        foreach (var (url, families) in Endpoints)
            endpoints.Add(opening, url, families);
    }

    // No endpoint wants sign-ins, which are most of the events and would cost a query each.
    internal Task QueueWebhooksAsync(Transaction then) =>
        webhooks.OnEventsAsync(then, then.Events.Where(entry => entry.Action != SessionAuditActions.SignedIn.Code));

    private static void AddApplication(Transaction opening, string name, ApplicationKind kind, string[] returnUrls)
    {
        var type = kind.ClientType();
        var application = new Application
        {
            Id = RandomNumberGenerator.GetHexString(32, lowercase: true),
            Name = name,
            Type = type,
            Collection = BuiltInCollections.Users,
            RedirectUris = [.. returnUrls],
            GrantTypes = [.. kind.Grants()],
            SecretHash = type is ApplicationType.Confidential ? RandomToken.Hash(RandomToken.Create()) : null,
            CreatedAt = opening.Now,
        };
        opening.Db.Add(application);
        opening.Audit(
            ApplicationAuditActions.ApplicationCreated,
            details: ApplicationView.Of(application, opening.Now)
        );
    }
}
