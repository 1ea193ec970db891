using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>Rotates the ES256 key of the APIs' access tokens.</summary>
[Service]
public sealed class KeyRotation(
    Deployment deployment,
    Store store,
    SigningKeys keys,
    LiveSettings settings,
    TimeProvider clock
) : OverlappingRotation(store, keys, clock)
{
    private protected override Failure? Unavailable =>
        deployment.JwtSecret is null ? null : TokenFailures.SignedWithSecret;

    // No token is good beyond its session, whatever the lifetimes were when it was issued. Only file tokens have none.
    private protected override async Task<DateTime> LastExpiryAsync(Transaction transaction)
    {
        var ofFiles = transaction.Now + settings.Get(LifetimeSettings.File);
        var ofSessions = await transaction.Db.Sessions.MaxAsync(session => (DateTime?)session.ExpiresAt);
        return ofSessions > ofFiles ? ofSessions.Value : ofFiles;
    }
}
