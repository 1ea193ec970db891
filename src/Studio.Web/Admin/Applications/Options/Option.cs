namespace Studio.Web.Admin.Applications.Options;

/// <summary>The admin API's names for an application's options, which its problems name too.</summary>
internal static class Option
{
    public const string Logo = "logo";
    public const string LogoutUri = "backchannel_logout_uri";
    public const string Roles = "allowed_roles";
    public const string Organizations = "allowed_organizations";
    public const string Resources = "resources";
    public const string OpenToRegistered = "open_to_registered_clients";
    public const string Claims = "claims";
    public const string AccessLifetime = "access_lifetime_seconds";
    public const string RefreshLifetime = "refresh_lifetime_seconds";
    public const string PushedRequests = "require_pushed_requests";
    public const string Dpop = "require_dpop";
    public const string PrivateKeyJwt = "require_private_key_jwt";
    public const string Jwks = "jwks";
    public const string JwksUri = "jwks_uri";

    /// <summary>The form's own: what is typed to find an organization.</summary>
    public const string OrganizationSearch = "organization_search";

    /// <summary>Those whose problems show beside their fields.</summary>
    public static readonly string[] Checked =
    [
        Logo,
        LogoutUri,
        Roles,
        Organizations,
        Resources,
        Claims,
        AccessLifetime,
        RefreshLifetime,
        PrivateKeyJwt,
        Jwks,
        JwksUri,
    ];
}
