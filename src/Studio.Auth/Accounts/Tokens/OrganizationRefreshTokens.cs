using System.Text;
using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>
/// The Organizations API's clients expect a JWT, so its refresh token is the usual one inside a JWT with a key of its
/// own.
/// </summary>
[Service]
public sealed class OrganizationRefreshTokens
{
    private const string SecretVariable = "ZJWT_REFRESH_SECRET";
    private const string InnerClaim = "rt";
    private const int MinSecretBytes = 32;

    private readonly JsonWebTokenHandler handler = new();

    // The first one signs.
    private readonly Lazy<SigningCredentials[]> accepted;

    public OrganizationRefreshTokens(Deployment deployment, MasterKey masterKey)
    {
        var given = deployment.Variables.TryGetValue(SecretVariable, out var secret)
            ? Encoding.UTF8.GetBytes(secret)
            : null;
        if (given?.Length < MinSecretBytes)
        {
            throw new StartupException(
                $"{SecretVariable} must be at least {MinSecretBytes} bytes. Make one with: openssl rand -hex 32"
            );
        }

        accepted = new(() =>
        {
            var keys = given is null ? masterKey.DeriveAll("organization_refresh_jwt") : [given];
            return
            [
                .. keys.Select(key => new SigningCredentials(
                    new SymmetricSecurityKey(key),
                    SecurityAlgorithms.HmacSha256
                )),
            ];
        });
    }

    internal IssuedToken Wrap(IssuedToken inner, Session session) =>
        inner with
        {
            Value = handler.CreateToken(
                new JsonObject
                {
                    ["typ"] = "refresh",
                    ["sub"] = session.AccountId,
                    ["sid"] = session.Id.ToString(),
                    ["org"] = session.OrganizationId,
                    ["env"] = session.Environment,
                    ["iat"] = (inner.ExpiresAt - inner.Lifetime).ToUnixSeconds(),
                    ["exp"] = inner.ExpiresAt.ToUnixSeconds(),
                    [InnerClaim] = inner.Value,
                }.ToJsonString(),
                accepted.Value[0]
            ),
        };

    internal async Task<string?> UnwrapAsync(string token) =>
        await handler.VerifySignatureAsync(token, accepted.Value) is { } jwt
        && jwt.TryGetPayloadValue(InnerClaim, out string inner)
            ? inner
            : null;
}
