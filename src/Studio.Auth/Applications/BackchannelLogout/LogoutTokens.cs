using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Oidc.Protocol;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.BackchannelLogout;

/// <summary>The logout token of OpenID Connect Back-Channel Logout 1.0, section 2.4.</summary>
[Service]
public sealed class LogoutTokens(OidcKeys keys, PublicAddress publicAddress, TimeProvider clock)
{
    private const string LogoutEvent = "http://schemas.openid.net/event/backchannel-logout";

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(2);

    private readonly JsonWebTokenHandler handler = new();

    internal static void AddTo(OpenIddictServerBuilder server) =>
        server.On<HandleConfigurationRequestContext>(context =>
        {
            context.Metadata["backchannel_logout_supported"] = true;
            context.Metadata["backchannel_logout_session_supported"] = true;
        });

    internal async Task<string> SignAsync(EndedSession ended)
    {
        // Another node may have revoked the key that this one holds.
        await keys.LoadOrCreateAsync();
        var now = clock.Now();
        var claims = new JsonObject
        {
            ["iss"] = publicAddress.Issuer,
            ["aud"] = ended.ApplicationId,
            ["sub"] = ended.AccountId,
            ["sid"] = ended.Id.ToString(),
            ["iat"] = now.ToUnixSeconds(),
            ["exp"] = (now + Lifetime).ToUnixSeconds(),
            ["jti"] = Guid.NewGuid().ToString(),
            ["events"] = new JsonObject { [LogoutEvent] = new JsonObject() },
        };
        var header = new Dictionary<string, object> { [JwtHeaderParameterNames.Typ] = "logout+jwt" };
        return handler.CreateToken(StoredJson.Write(claims), keys.Current, header);
    }
}
