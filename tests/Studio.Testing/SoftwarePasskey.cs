using System.Buffers.Binary;
using System.Buffers.Text;
using System.Formats.Cbor;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Studio.Testing;

/// <summary>
/// An authenticator and its browser in a few lines, for tests that need one to misbehave or need no Chromium.
/// </summary>
public sealed class SoftwarePasskey(string origin) : IDisposable
{
    private const byte UserPresent = 0x01,
        UserVerified = 0x04,
        HasCredential = 0x40;

    private readonly ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private byte[] id = RandomNumberGenerator.GetBytes(32);
    private string? userHandle;

    /// <summary>The page that the browser says it is on.</summary>
    public string Origin { get; set; } = origin;

    public bool VerifiesUser { get; set; } = true;
    public uint Counter { get; set; }

    /// <summary>Registers a new passkey through the Sessions API.</summary>
    public static async Task<SoftwarePasskey> EnrolAsync(TestServer server, ApiClient user)
    {
        var passkey = new SoftwarePasskey(server.Url);
        var prompt = await user.PostAsync("/api/v1/auth/passkeys/register/options").Expect(200);
        await user.PostAsync(
                "/api/v1/auth/passkeys/register",
                new { challenge_id = prompt["challenge_id"], credential = passkey.Create(prompt.Find("options")) }
            )
            .Expect(201);
        return passkey;
    }

    /// <param name="saved">From <see cref="Save"/>.</param>
    public static SoftwarePasskey Load(string origin, string saved)
    {
        var state = JsonSerializer.Deserialize<SavedState>(saved)
            ?? throw new ArgumentException("No passkey.", nameof(saved));
        var passkey = new SoftwarePasskey(origin)
        {
            id = state.Id,
            userHandle = state.UserHandle,
            Counter = state.Counter,
        };
        passkey.key.ImportPkcs8PrivateKey(state.PrivateKey, out _);
        return passkey;
    }

    public string Save() =>
        JsonSerializer.Serialize(new SavedState(id, key.ExportPkcs8PrivateKey(), userHandle, Counter));

    public async Task<Reply> SignInAsync(TestServer server)
    {
        var prompt = await server.Anonymous.PostAsync("/api/v1/auth/passkeys/login/options");
        return prompt.Status != 200
            ? prompt
            : await server.Anonymous.PostAsync(
                "/api/v1/auth/passkeys/login",
                new { challenge_id = prompt["challenge_id"], credential = Get(prompt.Find("options")) }
            );
    }

    public object Create(JsonNode? options)
    {
        userHandle = $"{options?["user"]?["id"]}";
        var point = key.ExportParameters(includePrivateParameters: false).Q;
        var publicKey = new CborWriter();
        publicKey.WriteStartMap(5);
        foreach (var number in new[] { 1, 2, 3, -7, -1, 1, -2 })
            publicKey.WriteInt32(number);
        publicKey.WriteByteString(point.X ?? []);
        publicKey.WriteInt32(-3);
        publicKey.WriteByteString(point.Y ?? []);
        publicKey.WriteEndMap();

        var attestation = new CborWriter();
        attestation.WriteStartMap(3);
        foreach (var text in new[] { "fmt", "none", "attStmt" })
            attestation.WriteTextString(text);
        attestation.WriteStartMap(0);
        attestation.WriteEndMap();
        attestation.WriteTextString("authData");
        attestation.WriteByteString([
            .. AuthenticatorData($"{options?["rp"]?["id"]}", HasCredential),
            .. new byte[16],
            0,
            (byte)id.Length,
            .. id,
            .. publicKey.Encode(),
        ]);
        attestation.WriteEndMap();
        return Credential(
            new
            {
                attestationObject = Text(attestation.Encode()),
                clientDataJSON = Text(ClientData("webauthn.create", options)),
                transports = new[] { "internal" },
            }
        );
    }

    public object Get(JsonNode? options)
    {
        Counter++;
        var (data, client) = (AuthenticatorData($"{options?["rpId"]}", 0), ClientData("webauthn.get", options));
        var signature = key.SignData(
            [.. data, .. SHA256.HashData(client)],
            HashAlgorithmName.SHA256,
            DSASignatureFormat.Rfc3279DerSequence
        );
        return Credential(
            new
            {
                authenticatorData = Text(data),
                clientDataJSON = Text(client),
                signature = Text(signature),
                userHandle,
            }
        );
    }

    public void Dispose() => key.Dispose();

    private static string Text(byte[] bytes) => Base64Url.EncodeToString(bytes);

    private object Credential(object response) =>
        new
        {
            id = Text(id),
            rawId = Text(id),
            type = "public-key",
            response,
            clientExtensionResults = new { },
        };

    private byte[] ClientData(string type, JsonNode? options) =>
        JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                type,
                challenge = $"{options?["challenge"]}",
                origin = Origin,
            }
        );

    private byte[] AuthenticatorData(string relyingPartyId, byte flags)
    {
        var counter = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(counter, Counter);
        return
        [
            .. SHA256.HashData(Encoding.UTF8.GetBytes(relyingPartyId)),
            (byte)(flags | UserPresent | (VerifiesUser ? UserVerified : 0)),
            .. counter,
        ];
    }

    private sealed record SavedState(byte[] Id, byte[] PrivateKey, string? UserHandle, uint Counter);
}
