using System.Globalization;

namespace Studio.Auth.Applications.Oidc;

/// <summary>
/// When the last token expires that an application got for itself with a lifetime of its own. Such a token has no
/// session to tell that, and its signing key must be kept until then.
/// </summary>
internal static class ClientTokenExpiry
{
    private const string Fact = "client_tokens_expire_at";

    /// <summary>Call it when a lifetime is replaced, since the tokens that were given keep the old one.</summary>
    public static async Task RememberLifetimeAsync(this Transaction transaction, long seconds)
    {
        await transaction.Db.LockAsync(Fact);
        var latest = Math.Max(
            await RememberedAsync(transaction),
            transaction.Now.AddSeconds(seconds).ToUnixMilliseconds()
        );
        await transaction.SetFactAsync(Fact, latest.ToString(CultureInfo.InvariantCulture));
    }

    public static async Task<DateTime> LastOwnLifetimeExpiryAsync(this Transaction transaction)
    {
        var longest = await transaction.Db.Applications.MaxAsync(application => application.AccessLifetimeSeconds);
        var ofToday = transaction.Now.AddSeconds(longest ?? 0).ToUnixMilliseconds();
        return Clock.FromUnixMilliseconds(Math.Max(await RememberedAsync(transaction), ofToday));
    }

    private static async Task<long> RememberedAsync(Transaction transaction) =>
        await transaction.Db.InstallationFacts.FindAsync(Fact) is { } fact
            ? long.Parse(fact.Value, CultureInfo.InvariantCulture)
            : 0;
}
