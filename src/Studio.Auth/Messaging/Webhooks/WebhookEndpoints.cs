using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Webhooks;

/// <param name="Events">Event types, or whole families. Empty means all.</param>
public sealed record WebhookView(Guid Id, string Url, IReadOnlyList<string> Events, bool Enabled, DateTime CreatedAt)
{
    /// <summary>Set only in the reply that creates or replaces it.</summary>
    public string? Secret { get; init; }

    internal static WebhookView Of(WebhookEndpoint endpoint) =>
        new(endpoint.Id, endpoint.Url, [.. endpoint.Events], endpoint.Enabled, endpoint.CreatedAt);
}

/// <summary>Null leaves a value as it is.</summary>
public sealed record WebhookChange(string? Url = null, IReadOnlyList<string>? Events = null, bool? Enabled = null);

[Service]
public sealed class WebhookEndpoints(Store store, LiveSettings settings, SecretBox secrets)
{
    private const int MaxEndpoints = 20;
    private const int MaxUrlLength = 2000;

    public async Task<Result<List<WebhookView>>> ListAsync(Caller admin) =>
        admin.Lacks(Permission.View)
        ?? (Result<List<WebhookView>>)
            (
                await store.ReadAsync(db => db.WebhookEndpoints.OrderBy(endpoint => endpoint.CreatedAt).ToListAsync())
            ).ConvertAll(WebhookView.Of);

    public async Task<Result<WebhookView>> CreateAsync(Caller admin, string url, IReadOnlyList<string> events) =>
        admin.Lacks(Permission.Configure)
        ?? Problem(new(url, events))
        ?? await store.WriteAsync<WebhookView>(admin.Actor, async transaction =>
        {
            if (await transaction.Db.WebhookEndpoints.CountAsync() >= MaxEndpoints)
                return Failures.LimitReached;
            return Add(transaction, url, events);
        });

    public async Task<Result<WebhookView>> UpdateAsync(Caller admin, Guid id, WebhookChange change) =>
        await ChangeAsync<WebhookView>(admin, id, (transaction, endpoint) =>
        {
            // An address that stays as it is must not stop an admin from turning the endpoint off.
            if (Problem(change.Url?.Trim() == endpoint.Url ? change with { Url = null } : change) is { } invalid)
                return invalid;

            var before = Describe(endpoint);
            endpoint.Url = change.Url?.Trim() ?? endpoint.Url;
            endpoint.Events = change.Events?.Distinct().ToList() ?? endpoint.Events;
            endpoint.Enabled = change.Enabled ?? endpoint.Enabled;
            if (ChangeList.Between(before, Describe(endpoint)) is { IsEmpty: false } changes)
                transaction.Audit(WebhookAuditActions.WebhookUpdated, TargetOf(endpoint), changes: changes);
            return WebhookView.Of(endpoint);
        });

    /// <summary>What the receiver refuses until it has the new secret is retried with it.</summary>
    public Task<Result<WebhookView>> ReplaceSecretAsync(Caller admin, Guid id) =>
        ChangeAsync<WebhookView>(admin, id, (transaction, endpoint) =>
        {
            transaction.Audit(WebhookAuditActions.WebhookSecretReplaced, TargetOf(endpoint));
            return WithNewSecret(endpoint);
        });

    public Task<Result<Done>> DeleteAsync(Caller admin, Guid id) =>
        ChangeAsync<Done>(admin, id, (transaction, endpoint) =>
        {
            transaction.Db.Remove(endpoint);
            transaction.Audit(
                WebhookAuditActions.WebhookDeleted,
                TargetOf(endpoint),
                changes: ChangeList.Between(Describe(endpoint), [])
            );
            return Done.Value;
        });

    internal static AuditTarget TargetOf(WebhookEndpoint endpoint) => new(null, $"webhook:{endpoint.Id}");

    internal WebhookView Add(Transaction transaction, string url, IReadOnlyList<string> events)
    {
        var endpoint = new WebhookEndpoint
        {
            Id = Guid.CreateVersion7(transaction.Now),
            Url = url.Trim(),
            Events = [.. events.Distinct()],
            Enabled = true,
            ProtectedSecret = "",
            CreatedAt = transaction.Now,
        };
        transaction.Db.Add(endpoint);
        transaction.Audit(
            WebhookAuditActions.WebhookCreated,
            TargetOf(endpoint),
            changes: ChangeList.Between([], Describe(endpoint))
        );
        return WithNewSecret(endpoint);
    }

    private static JsonObject Describe(WebhookEndpoint endpoint) =>
        StoredJson.ReadObject(
            StoredJson.Write(
                new
                {
                    endpoint.Url,
                    endpoint.Events,
                    endpoint.Enabled,
                }
            )
        );

    private WebhookView WithNewSecret(WebhookEndpoint endpoint)
    {
        var secret = StandardWebhook.SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
        endpoint.ProtectedSecret = secrets.Seal(WebhookSender.SecretPurpose(endpoint.Id), secret);
        return WebhookView.Of(endpoint) with { Secret = secret };
    }

    private async Task<Result<T>> ChangeAsync<T>(
        Caller admin,
        Guid id,
        Func<Transaction, WebhookEndpoint, Result<T>> change
    )
        where T : notnull =>
        admin.Lacks(Permission.Configure)
        ?? await store.WriteAsync<T>(admin.Actor, async transaction =>
            await transaction.Db.WebhookEndpoints.FindAsync(id) is { } endpoint
                ? change(transaction, endpoint)
                : WebhookFailures.WebhookNotFound
        );

    // A name is checked at each connection, where its addresses are known. This only says early what can be seen at
    // once.
    private Failure? Problem(WebhookChange change)
    {
        var known = WebhookEvents.Families.Concat(WebhookEvents.Types.Select(type => type.Code));
        if (change.Events?.Except(known).FirstOrDefault() is { } unknown)
        {
            return Failures.Invalid(
                "events",
                $"has \"{unknown.Sanitized(80)}\", which is neither an event type nor a family"
            );
        }
        if (change.Url is null)
            return null;
        if (change.Url.Length > MaxUrlLength || WebUrl.Parse(change.Url.Trim()) is not { } url)
            return Failures.Invalid("url", "must be an http or https URL with no user name in it");

        var isPublic =
            url is { Scheme: "https", IsLoopback: false }
            && (!IPAddress.TryParse(url.IdnHost, out var address) || PublicNetwork.Contains(address));
        return isPublic || settings.Get(WebhookSettings.AllowPrivateTargets)
            ? null
            : Failures.Invalid(
                "url",
                $"must be a public https URL, unless {WebhookSettings.AllowPrivateTargets.Key} is on"
            );
    }
}
