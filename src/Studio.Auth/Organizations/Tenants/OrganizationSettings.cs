using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Organizations.Tenants;

public static class OrganizationSettings
{
    public static readonly FlagSetting Api = new(
        "api.organizations.enabled",
        true,
        "Organizations API",
        "For apps whose users belong to organizations: the routes under /v1. When off, these routes return 404."
    );

    public static readonly DurationSetting AccessLifetime = new(
        "organizations.access_ttl_seconds",
        FromMinutes(15),
        FromSeconds(1),
        FromDays(365),
        "Organizations API access token",
        "What your app sends with each request after a sign-in under /v1."
    )
    {
        IsLifetime = true,
        Variables = ["ZJWT_ACCESS_TTL_SECS"],
    };

    public static readonly DurationSetting RefreshLifetime = new(
        "organizations.refresh_ttl_seconds",
        FromDays(7),
        FromSeconds(1),
        FromDays(365),
        "Organizations API refresh token",
        "Users who stay away for longer must sign in again."
    )
    {
        IsLifetime = true,
        Variables = ["ZJWT_REFRESH_TTL_SECS"],
    };
}
