using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.Oidc;

/// <summary>Rotates the RS256 key of the OpenID Connect provider.</summary>
[Service]
public sealed class OidcKeyRotation : OverlappingRotation
{
    private readonly OidcKeys keys;
    private readonly LiveSettings settings;

    public OidcKeyRotation(Store store, OidcKeys keys, LiveSettings settings, TimeProvider clock)
        : base(store, keys, clock)
    {
        this.keys = keys;
        this.settings = settings;
    }

    // A user's tokens, the refresh token among them, last no longer than their session.
    private protected override async Task<DateTime> LastExpiryAsync(Transaction transaction)
    {
        var ofClients = await LastClientTokenExpiryAsync(transaction);
        var ofUsers = await transaction
            .Db.Sessions.Where(session => session.ApplicationId != null)
            .MaxAsync(session => (DateTime?)session.ExpiresAt);
        return ofUsers > ofClients ? ofUsers.Value : ofClients;
    }

    private protected override async Task NoteRevokedAsync(Transaction transaction, SigningKey key) =>
        await transaction.RememberRevokedAsync(
            keys.PublicHalfOf(key),
            key.RetiresAt ?? await LastExpiryAsync(transaction)
        );

    // A token from client credentials has no session, and may date from when the lifetime was longer.
    private async Task<DateTime> LastClientTokenExpiryAsync(Transaction transaction)
    {
        var lifetime = LifetimeSettings.Access;
        var revisions = await transaction
            .Db.SettingRevisions.Where(revision => revision.Changes.Contains(lifetime.Key))
            .ToListAsync();
        List<DateTime> expiries =
        [
            transaction.Now + settings.Get(lifetime),
            await transaction.LastOwnLifetimeExpiryAsync(),
        ];
        foreach (var revision in revisions)
        {
            if (revision.ReadChanges().GetValueOrDefault(lifetime.Key) is { } change)
                expiries.Add(revision.At + lifetime.Read(change.Before ?? lifetime.DefaultText));
        }
        return expiries.Max();
    }
}
