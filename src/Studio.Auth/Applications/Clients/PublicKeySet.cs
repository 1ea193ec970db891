using System.Buffers.Text;
using System.Numerics;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.IdentityModel.Tokens;

namespace Studio.Auth.Applications.Clients;

/// <summary>The JSON Web Key Set that an application is registered with: public signing keys, and nothing else.</summary>
internal static class PublicKeySet
{
    private const int MaxKeys = 10;
    private const int MaxLength = 32_000;
    private const int MinRsaBits = 2048;
    private const int MaxRsaBits = 8192;

    private static readonly string[] PrivateMembers = ["d", "p", "q", "dp", "dq", "qi", "oth", "k"];
    private static readonly string[] TextMembers = ["kid", "alg", "use"];

    public static string? Problem(JsonObject set)
    {
        if (set["keys"] is not JsonArray { Count: > 0 and <= MaxKeys } keys)
            return $"must have \"keys\", a list of 1 to {MaxKeys} public keys";
        if (StoredJson.Write(set).Length > MaxLength)
            return $"must be at most {MaxLength} characters";
        return keys.Select((key, index) => KeyProblem(key) is { } problem ? $"key {index + 1} {problem}" : null)
            .FirstOrDefault(problem => problem is not null);
    }

    /// <returns>Null for a key that could not be registered.</returns>
    public static JsonWebKey? SigningKey(JsonNode? entry)
    {
        try
        {
            return entry is JsonObject key && KeyProblem(key) is null
                ? new()
                {
                    Kid = Text(key, "kid"),
                    Kty = Text(key, "kty"),
                    N = Text(key, "n"),
                    E = Text(key, "e"),
                    Crv = Text(key, "crv"),
                    X = Text(key, "x"),
                    Y = Text(key, "y"),
                }
                : null;
        }
        catch (Exception exception) when (exception is ArgumentException or InvalidOperationException)
        {
            // JSON that no request reader has checked may have a name twice, or half a surrogate pair.
            return null;
        }
    }

    private static string? KeyProblem(JsonNode? entry)
    {
        if (entry is not JsonObject key)
            return "must be a JSON object";
        if (PrivateMembers.Any(key.ContainsKey))
            return "is a private key or a secret. Give only the public half";
        if (TextMembers.FirstOrDefault(name => key[name] is not null && Text(key, name) is null) is { } member)
            return $"must have text in \"{member}\"";
        if (Text(key, "use") is not (null or "sig"))
            return "must be a signing key";

        try
        {
            return Text(key, "kty") switch
            {
                "RSA" => RsaProblem(key),
                "EC" => EllipticCurveProblem(key),
                _ => "must be an RSA or EC key",
            };
        }
        catch (Exception exception) when (exception is CryptographicException or FormatException)
        {
            return "is not a valid key";
        }
    }

    private static string? RsaProblem(JsonObject key)
    {
        var modulus = Bytes(key, "n");
        if (new BigInteger(modulus, isUnsigned: true, isBigEndian: true).GetBitLength() is < MinRsaBits or > MaxRsaBits)
            return $"must have {MinRsaBits} to {MaxRsaBits} bits";

        RSA.Create(new RSAParameters { Modulus = modulus, Exponent = Bytes(key, "e") }).Dispose();
        return null;
    }

    private static string? EllipticCurveProblem(JsonObject key)
    {
        ECCurve? named = Text(key, "crv") switch
        {
            "P-256" => ECCurve.NamedCurves.nistP256,
            "P-384" => ECCurve.NamedCurves.nistP384,
            "P-521" => ECCurve.NamedCurves.nistP521,
            _ => null,
        };
        if (named is not { } curve)
            return "must be on the curve P-256, P-384 or P-521";

        // Importing it checks that the point is on the curve.
        var point = new ECPoint { X = Bytes(key, "x"), Y = Bytes(key, "y") };
        ECDsa.Create(new ECParameters { Curve = curve, Q = point }).Dispose();
        return null;
    }

    private static string? Text(JsonObject key, string name) =>
        key[name] is JsonValue value && value.TryGetValue<string>(out var text) ? text : null;

    private static byte[] Bytes(JsonObject key, string name) =>
        Base64Url.DecodeFromChars(Text(key, name)) is { Length: > 0 } bytes
            ? bytes
            : throw new FormatException($"The key has no \"{name}\".");
}
