using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Organizations.Tenants;

public static class OrganizationSettings
{
    public static readonly FlagSetting Api = new(
        "api.organizations.enabled",
        true,
        "Organizations API",
        "The routes under /v1. Off gives 404."
    );

    public static readonly DurationSetting AccessLifetime = new(
        "organizations.access_ttl_seconds",
        FromMinutes(15),
        FromSeconds(1),
        FromDays(365),
        "Organization access token",
        "Organizations API."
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
        "Organization refresh token",
        "Organizations API."
    )
    {
        IsLifetime = true,
        Variables = ["ZJWT_REFRESH_TTL_SECS"],
    };
}
