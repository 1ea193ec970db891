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

    public static readonly DurationSetting RuleMemory = new(
        "organizations.provider_recheck_days",
        FromDays(30),
        FromDays(1),
        FromDays(365),
        "Trust a provider's word for",
        "After this long, a member whom a provider rule admits must sign in through that provider again."
    )
    {
        Unit = FromDays(1),
    };

    public static readonly ListSetting GoogleDomains = new(
        "oauth2.google.allowed_domains",
        "Google Workspace domains",
        "Only Google accounts of these domains can sign in or be linked, on every API. Empty allows any."
    )
    {
        Check = entry => Uri.CheckHostName(entry) is UriHostNameType.Dns ? null : "is not a domain such as example.com",
    };

    public static readonly FlagSetting RecoveryByEmail = new(
        "recovery.email.enabled",
        true,
        "Recovery by email",
        "The password and the mailbox together can clear an account's second factors."
    );

    public static readonly FlagSetting RecoveryBySms = new(
        "recovery.sms.enabled",
        true,
        "Recovery by SMS",
        "The password and the enrolled phone together can clear an account's second factors."
    );

    public static readonly FlagSetting RecoveryByQuestions = new(
        "recovery.security_questions.enabled",
        false,
        "Recovery by security questions",
        "The password and three answers can clear an account's second factors. Answers are often easy to find out."
    );

    public static readonly SettingGroup Group = new(
        "organizations",
        "Organizations and recovery",
        [GoogleDomains, RuleMemory, RecoveryByEmail, RecoveryBySms, RecoveryByQuestions]
    );
}
