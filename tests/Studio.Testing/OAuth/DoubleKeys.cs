using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Studio.Testing.OAuth;

/// <summary>
/// A double's signing keys. It writes and reads JWTs by hand, so that the server's library is not checked against
/// itself.
/// </summary>
public sealed class DoubleKeys
{
    public const string AppleTeam = "TEAM123456";
    public const string AppleKeyId = "KEY1234567";

    private static readonly ECParameters AppleKey = ECDsa
        .Create(ECCurve.NamedCurves.nistP256)
        .ExportParameters(includePrivateParameters: true);

    // Making RSA keys is slow, so all doubles share two.
    private static readonly RSAParameters[] Pairs =
    [
        .. Enumerable.Range(0, 2).Select(_ => RSA.Create(2048).ExportParameters(includePrivateParameters: true)),
    ];

    public static string ApplePrivateKey { get; } = ECDsa.Create(AppleKey).ExportPkcs8PrivateKeyPem();

    /// <summary>Which of the two keys signs, and which is published.</summary>
    public (int Signing, int Published) InUse { get; set; }
    public bool LeavesUnsigned { get; set; }

    public object Published =>
        new
        {
            keys = new[]
            {
                new
                {
                    kty = "RSA",
                    use = "sig",
                    kid = $"key-{InUse.Published}",
                    n = Base64Url.EncodeToString(Pairs[InUse.Published].Modulus),
                    e = Base64Url.EncodeToString(Pairs[InUse.Published].Exponent),
                },
            },
        };

    public static bool IsAppleSecret(string secret, TimeProvider clock)
    {
        using var key = ECDsa.Create(AppleKey);
        if (
            secret.Split('.') is not [var header, var payload, var signature]
            || !key.VerifyData(
                Encoding.ASCII.GetBytes($"{header}.{payload}"),
                Base64Url.DecodeFromChars(signature),
                HashAlgorithmName.SHA256
            )
        )
        {
            return false;
        }

        var (head, claims) = (Jwt.Header(secret), Jwt.Claims(secret));
        return $"{head["alg"]} {head["kid"]} {claims["iss"]} {claims["sub"]} {claims["aud"]}"
                == $"ES256 {AppleKeyId} {AppleTeam} {ProviderDouble.ClientId} https://appleid.apple.com"
            && (long?)claims["exp"] - clock.GetUtcNow().ToUnixTimeSeconds() is > 0 and <= 15_777_000;
    }

    public string Sign(JsonObject claims)
    {
        var header = JsonSerializer.SerializeToUtf8Bytes(
            new { alg = LeavesUnsigned ? "none" : "RS256", kid = $"key-{InUse.Signing}" }
        );
        var signed =
            $"{Base64Url.EncodeToString(header)}.{Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(claims))}";
        using var key = RSA.Create(Pairs[InUse.Signing]);
        var signature = LeavesUnsigned
            ? []
            : key.SignData(Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }
}
