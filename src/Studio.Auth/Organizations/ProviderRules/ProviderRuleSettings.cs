using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Organizations.ProviderRules;

public static class ProviderRuleSettings
{
    public static readonly DurationSetting Recheck = new(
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
}
