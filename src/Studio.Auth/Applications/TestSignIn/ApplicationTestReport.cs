using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;

namespace Studio.Auth.Applications.TestSignIn;

/// <summary>What a test gave: the claims of its tokens, or a failure. It never holds a token.</summary>
/// <param name="IdToken">Null for a service, which has no user.</param>
public sealed record ApplicationTestReport(
    string ClientId,
    JsonObject? IdToken,
    JsonObject? AccessToken,
    Failure? Failure
)
{
    internal static ApplicationTestReport Of(string clientId, Result<JsonElement> tokens) =>
        tokens.Failed
            ? new(clientId, IdToken: null, AccessToken: null, tokens.Failure)
            : new(clientId, ClaimsOf(tokens.Value, "id_token"), ClaimsOf(tokens.Value, "access_token"), Failure: null);

    private static JsonObject? ClaimsOf(JsonElement tokens, string name)
    {
        if (!tokens.TryGetProperty(name, out var token))
            return null;

        var payload = Base64Url.DecodeFromChars(new JsonWebToken(token.GetString()).EncodedPayload);
        return StoredJson.ReadObject(Encoding.UTF8.GetString(payload));
    }
}

/// <param name="Token">Opens the report, for the admin who ran the test.</param>
public sealed record FinishedTest(string ClientId, string Token);
