namespace Studio.Auth.Applications.Oidc;

/// <summary>The provider's endpoints, below the public address.</summary>
public static class OidcPaths
{
    public const string Discovery = "/.well-known/openid-configuration";
    public const string ServerMetadata = "/.well-known/oauth-authorization-server";
    public const string Keys = "/.well-known/jwks.json";
    public const string Prefix = "/oauth";
    public const string Authorize = $"{Prefix}/authorize";
    public const string PushedRequest = $"{Prefix}/par";

    /// <summary>Microsoft's libraries do not look it up, and expect this name beside the token endpoint.</summary>
    public const string DeviceCode = $"{Prefix}/devicecode";

    /// <summary>The hosted page where a user enters a device's code.</summary>
    public const string DevicePage = "/account/device";

    public const string Token = $"{Prefix}/token";
    public const string Register = $"{Prefix}/register";
    public const string UserInfo = $"{Prefix}/userinfo";
    public const string Introspect = $"{Prefix}/introspect";
    public const string Revoke = $"{Prefix}/revoke";
    public const string Logout = $"{Prefix}/logout";
}
