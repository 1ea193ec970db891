using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Studio.Auth.Applications.ClientKeys;

/// <summary>A request's DPoP header, and the method that the request came with.</summary>
public sealed record DpopHeader(string Proof, string Method);

/// <summary>Checks a DPoP proof as RFC 9449, section 4.3, lists.</summary>
[Service]
public sealed class DpopProofs(Store store, PublicAddress publicAddress, TimeProvider clock)
{
    // The proof's time comes from the clock of a user's device.
    private const int SkewSeconds = 300;

    /// <param name="accessToken">The token that the proof must name, where the request presents one.</param>
    /// <returns>The thumbprint of the key that signed it. The proof is spent.</returns>
    internal async Task<Result<string>> AcceptAsync(OidcRequest request, string? accessToken = null)
    {
        if (request.Dpop is not { } header)
        {
            return Refusal(
                accessToken is null ? "is missing" : "must come with this token, sent as Authorization: DPoP"
            );
        }
        if (ClientJwt.Read(header.Proof) is not { Type: "dpop+jwt", HasKnownAlgorithm: true } jwt)
        {
            return Refusal(
                $"must be one JWT with the typ dpop+jwt, signed with one of {string.Join(", ", ClientJwt.Algorithms)}"
            );
        }
        if (
            jwt.Key is not { ValueKind: JsonValueKind.Object } jwk
            || PublicKeySet.SigningKey(JsonObject.Create(jwk)) is not { } key
            || !await jwt.IsSignedByAsync([key])
        )
        {
            return Refusal("must be signed with the public key in its jwk: an EC key, or RSA of 2048 bits or more");
        }

        var url = publicAddress.Link(request.Path);
        if (jwt.Text("htm") != header.Method || WithoutQuery(jwt.Text("htu")) != WithoutQuery(url))
            return Refusal($"must have the htm {header.Method} and the htu {url}");
        if (jwt.SecondsUntil(Claims.IssuedAt, clock.Now()) is not (>= -SkewSeconds and <= SkewSeconds and { } ahead))
            return Refusal("must have an iat within five minutes of the server's time");
        if (accessToken is not null && jwt.Text("ath") != HashOf(accessToken))
            return Refusal("must have the access token's hash as its ath");
        if (jwt.Text(Claims.JwtId) is not { } id)
            return Refusal("must have a jti");

        var thumbprint = Base64Url.EncodeToString(key.ComputeJwkThumbprint());
        var goodFor = TimeSpan.FromSeconds(ahead + SkewSeconds + 1);
        return await store.SpendProofAsync(thumbprint, id, goodFor, request.Client)
            ? thumbprint
            : Refusal("was used before. Sign a new one, with a new jti, for each request");
    }

    // Parsing also evens out the host's case and a default port.
    private static string? WithoutQuery(string? url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var parsed) ? parsed.GetLeftPart(UriPartial.Path) : null;

    private static string HashOf(string accessToken) =>
        Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(accessToken)));

    private static Failure Refusal(string problem) =>
        ClientKeyFailures.InvalidDpopProof with
        {
            Message = $"The DPoP header {problem}.",
        };
}
