using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Studio.Tests.Applications.ClientKeys;

/// <summary>A client's P-256 key, which signs whatever a test asks for. A claim with a null value is left out.</summary>
internal sealed class ClientKey(TestServer server)
{
    private readonly ECParameters pair = NewPair();

    // In the order of RFC 7638, which the thumbprint needs.
    public object Jwk =>
        new
        {
            crv = "P-256",
            kty = "EC",
            x = Base64Url.EncodeToString(pair.Q.X),
            y = Base64Url.EncodeToString(pair.Q.Y),
        };

    public string Thumbprint => HashOf(JsonSerializer.Serialize(Jwk));

    public long Now => server.Clock.GetUtcNow().ToUnixTimeSeconds();

    public static string HashOf(string text) =>
        Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(text)));

    public string Assertion(string clientId, params (string, object?)[] changes) =>
        Sign(
            new { alg = "ES256", typ = "JWT" },
            [("iss", clientId), ("sub", clientId), ("aud", $"{server.Url}/oauth/token"), ("exp", Now + 60), .. changes]
        );

    public string Proof(params (string, object?)[] changes) =>
        ProofWith(
            new
            {
                alg = "ES256",
                typ = "dpop+jwt",
                jwk = Jwk,
            },
            changes
        );

    /// <param name="header">A string is taken as its JSON.</param>
    public string ProofWith(object header, params (string, object?)[] changes) =>
        Sign(header, [("htm", "POST"), ("htu", $"{server.Url}/oauth/token"), ("iat", Now), .. changes]);

    private string Sign(object header, (string Name, object? Value)[] claims)
    {
        var payload = new Dictionary<string, object?> { ["jti"] = Guid.NewGuid() };
        foreach (var (name, value) in claims)
            payload[name] = value;

        var signed = $"{Encode(header)}.{Encode(payload.Where(claim => claim.Value is not null).ToDictionary())}";
        using var key = ECDsa.Create(pair);
        var signature = key.SignData(Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256);
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }

    private static string Encode(object part) =>
        Base64Url.EncodeToString(Encoding.UTF8.GetBytes(part as string ?? JsonSerializer.Serialize(part)));

    private static ECParameters NewPair()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return key.ExportParameters(includePrivateParameters: true);
    }
}
