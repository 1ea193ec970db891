using Studio.Auth.Applications.Oidc;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Studio.Auth.Applications.ClientKeys;

/// <summary>
/// <c>private_key_jwt</c> (RFC 7523). OpenIddict's own check wants a <c>typ</c> and an <c>aud</c> from a later draft, which
/// most clients do not send.
/// </summary>
[Service]
public sealed class ClientAssertions(Store store, ApplicationKeys keys, PublicAddress publicAddress, TimeProvider clock)
{
    private const int MaxLifeSeconds = 3600;
    private const int SkewSeconds = 60;
    private const int MaxSecondsEarly = 300;

    /// <summary>Whose it claims to be, since the request need not have a <c>client_id</c>.</summary>
    internal static string? ClientOf(string assertion) =>
        ClientJwt.Read(assertion)?.Text(Claims.Subject) is { } id && !id.Contains('\0') ? id : null;

    internal async Task<Failure?> RefuseAsync(Application application, string assertion, OidcRequest request)
    {
        if (application.Type is ApplicationType.Public || application is { Jwks: null, JwksUri: null })
            return Refusal("cannot be checked: the application must be confidential, with jwks or a jwks_uri");
        if (ClientJwt.Read(assertion) is not { } jwt)
            return Refusal("must be a well-formed JWT, with text in its kid, iss, sub and jti");
        if (!jwt.HasKnownAlgorithm)
            return Refusal($"must be signed with one of {string.Join(", ", ClientJwt.Algorithms)}");
        if (await keys.SignatureProblemAsync(application, jwt) is { } unsigned)
            return Refusal(unsigned);

        if (jwt.Text(Claims.Issuer) != application.Id || jwt.Text(Claims.Subject) != application.Id)
            return Refusal("must have the client_id as its iss and sub");
        if (!jwt.Audiences.Any() || !jwt.Audiences.All(audience => IsThisServer(audience, request.Path)))
            return Refusal("must have the issuer or the token endpoint's URL as its aud, and nothing else");

        var now = clock.Now();
        if (
            jwt.SecondsUntil(Claims.ExpiresAt, now)
            is not (> -SkewSeconds and <= MaxLifeSeconds + SkewSeconds and { } left)
        )
        {
            return Refusal("must have an exp within the next hour");
        }
        if (jwt.SecondsUntil(Claims.NotBefore, now) > MaxSecondsEarly)
            return Refusal("has an nbf in the future");
        if (jwt.Text(Claims.JwtId) is not { } id)
            return Refusal("must have a jti");

        var goodFor = TimeSpan.FromSeconds(left + SkewSeconds + 1);
        return await store.SpendProofAsync(application.Id, id, goodFor, request.Client)
            ? null
            : Refusal("was used before. Sign a new one, with a new jti, for each request");
    }

    private bool IsThisServer(string audience, string path) =>
        new[] { "", "/", OidcPaths.Token, path }.Any(ours => audience == publicAddress.Link(ours));

    private static Failure Refusal(string problem) =>
        ClientKeyFailures.InvalidClientAssertion with
        {
            Message = $"The client_assertion {problem}.",
        };
}
