using Microsoft.IdentityModel.Tokens;

namespace Studio.Auth.Applications.Oidc;

/// <summary>
/// The public halves of revoked keys, kept only to read the refresh tokens and codes that they signed. Those are also
/// encrypted under the master key and hold a secret of their session, so the thief of a signing key cannot make one.
/// </summary>
internal static class RevokedOidcKeys
{
    public const string Fact = "revoked_oidc_keys";

    public static async Task RememberRevokedAsync(this Transaction transaction, PublicRsaJwk key, DateTime until)
    {
        List<Revoked> revoked = [new(key, until), .. Unexpired(await transaction.Db.FactAsync(Fact), transaction.Now)];
        await transaction.SetFactAsync(Fact, StoredJson.Write(revoked));
    }

    public static async Task<IEnumerable<SecurityKey>> RevokedKeysAsync(this Store store, DateTime now) =>
        Unexpired(await store.ReadAsync(db => db.FactAsync(Fact)), now)
            .Select(revoked => new JsonWebKey
            {
                Kty = revoked.Key.Kty,
                Kid = revoked.Key.Kid,
                N = revoked.Key.N,
                E = revoked.Key.E,
            });

    private static IEnumerable<Revoked> Unexpired(string? json, DateTime now) =>
        StoredJson.Read<List<Revoked>>(json ?? "[]").Where(revoked => revoked.Until > now);

    private sealed record Revoked(PublicRsaJwk Key, DateTime Until);
}
