using System.Text.Json.Nodes;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>What a verified access token says about itself.</summary>
public sealed record TokenClaims(Guid SessionId, string Subject, string Audience, long IssuedAt, long ExpiresAt)
{
    /// <summary>
    /// The token keeps the organization and environment that it was issued for, even after its session switches.
    /// </summary>
    public long? OrganizationId { get; init; }
    public string? Environment { get; init; }

    public StepUpProof StepUp { get; init; }
}

/// <summary>The claims of an access token, written and read.</summary>
[Service]
public sealed class AccessTokens(Jwts jwts, SigningKeys keys, TimeProvider clock)
{
    private VerifiedTokens verified = new(new());

    public static string NameOf(Audience audience) =>
        audience switch
        {
            Audience.Collections => "user",
            _ => audience.Slug().Replace('_', '-'),
        };

    internal IssuedToken Issue(
        Account account,
        Session session,
        DateTime now,
        TimeSpan lifetime,
        OrganizationScope? scope,
        StepUpProof stepUp = StepUpProof.None
    )
    {
        var claims = new JsonObject
        {
            ["sub"] = account.Id,
            ["id"] = account.Id,
            ["email"] = account.Email,
        };
        if (account.AdminRole is null)
        {
            claims["collection"] = account.Collection;
            claims["email_verified"] = account.Verified;
            claims["roles"] = new JsonArray([.. account.Roles.Select(role => JsonValue.Create(role))]);
        }
        if (account.IsGuest)
            claims["anonymous"] = true;
        if (scope is not null)
        {
            // Not in "roles": anyone can found an organization and be its admin.
            claims["typ"] = "access";
            claims["org"] = scope.OrganizationId;
            claims["env"] = scope.Environment.Slug;
            claims["org_roles"] = new JsonArray(scope.Role.Slug());
            claims["labels"] = new JsonArray([.. scope.Labels.Select(label => JsonValue.Create(label))]);
        }

        // An impersonation token has no sid, by the Sessions API's definition. Its jti names the session.
        claims[session.ImpersonatorId is null ? "sid" : "jti"] = session.Id.ToString();
        if (session.ImpersonatorId is not null)
            claims["impersonated_by"] = session.ImpersonatorId;

        claims.AddStepUp(stepUp, now + lifetime);
        return jwts.Sign(NameOf(session.Audience), claims, now, lifetime);
    }

    internal async ValueTask<Result<TokenClaims>> ReadAsync(string token)
    {
        var cache = verified;
        if (keys.Accepted is var accepted && !ReferenceEquals(cache.Keys, accepted))
            cache = verified = new(accepted);

        if (cache.Find(token) is not { } claims)
        {
            if (await VerifyAsync(token) is not { } fresh)
                return TokenFailures.InvalidToken;
            cache.Add(token, claims = fresh);
        }
        return claims.ExpiresAt > clock.GetUtcNow().ToUnixTimeSeconds() ? claims : TokenFailures.TokenExpired;
    }

    private async Task<TokenClaims?> VerifyAsync(string token)
    {
        if (
            await jwts.VerifySignatureAsync(token) is not { } jwt
            || !Guid.TryParse(jwt.TryGetPayloadValue("sid", out string sid) ? sid : jwt.Id, out var sessionId)
            || !jwt.TryGetPayloadValue("iat", out long issuedAt)
            || !jwt.TryGetPayloadValue("exp", out long expiresAt)
            || jwt.Audiences.ToList() is not [var audience]
        )
        {
            return null;
        }

        var claims = new TokenClaims(sessionId, jwt.Subject, audience, issuedAt, expiresAt) { StepUp = jwt.StepUp() };
        if (
            audience == NameOf(Audience.Organizations)
            && jwt.TryGetPayloadValue("org", out long organizationId)
            && jwt.TryGetPayloadValue("env", out string environment)
        )
        {
            claims = claims with { OrganizationId = organizationId, Environment = environment };
        }
        return claims;
    }
}
