using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Studio.Auth.Applications.ClientKeys;

/// <summary>A JWT that a client signed with a key of its own. Nothing in it counts until its signature is checked.</summary>
internal sealed class ClientJwt(JsonWebToken token)
{
    public static readonly string[] Algorithms =
    [
        SecurityAlgorithms.EcdsaSha256,
        SecurityAlgorithms.EcdsaSha384,
        SecurityAlgorithms.EcdsaSha512,
        SecurityAlgorithms.RsaSsaPssSha256,
        SecurityAlgorithms.RsaSsaPssSha384,
        SecurityAlgorithms.RsaSsaPssSha512,
        SecurityAlgorithms.RsaSha256,
        SecurityAlgorithms.RsaSha384,
        SecurityAlgorithms.RsaSha512,
    ];

    private const int MaxLength = 16_000;

    private static readonly JsonWebTokenHandler Handler = new();

    // The keys are the clients' to choose, so they must not push ours out of the library's shared cache.
    private static readonly CryptoProviderFactory Uncached = new() { CacheSignatureProviders = false };

    public string Type => token.Typ;

    public bool HasKnownAlgorithm => Algorithms.Contains(token.Alg);

    public IEnumerable<string> Audiences => token.Audiences;

    public JsonElement? Key => token.TryGetHeaderValue<JsonElement>("jwk", out var key) ? key : null;

    /// <returns>Null unless it is well formed, with a value of the right type in each standard claim.</returns>
    public static ClientJwt? Read(string text)
    {
        if (text.Length > MaxLength)
            return null;

        try
        {
            return new JsonWebToken(text) is { IsEncrypted: false } token ? new(token) : null;
        }
        catch (Exception exception)
            when (exception is ArgumentException or JsonException or FormatException or InvalidOperationException)
        {
            return null;
        }
    }

    public string? Text(string claim) =>
        token.TryGetPayloadValue<string>(claim, out var text) && text is { Length: > 0 } ? text : null;

    /// <summary>How far a time lies after <paramref name="now"/>. A number, since any time at all may be claimed.</summary>
    public double? SecondsUntil(string claim, DateTime now) =>
        token.TryGetPayloadValue<double>(claim, out var seconds) ? seconds - now.ToUnixSeconds() : null;

    public async Task<bool> IsSignedByAsync(IEnumerable<SecurityKey> keys)
    {
        // The callers check the claims, by the server's clock and with a message for each.
#pragma warning disable CA5404
        var signatureOnly = new TokenValidationParameters
        {
            IssuerSigningKeys = keys,
            ValidAlgorithms = Algorithms,
            CryptoProviderFactory = Uncached,
            ValidateIssuer = false,
            ValidateAudience = false,
            ValidateLifetime = false,
        };
#pragma warning restore CA5404
        return (await Handler.ValidateTokenAsync(token, signatureOnly)).IsValid;
    }
}
