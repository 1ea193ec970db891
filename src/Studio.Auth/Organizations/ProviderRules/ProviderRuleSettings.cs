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
        "Recheck provider membership every",
        "Where an organization admits people by their Google domain or GitHub organization, members must sign "
            + "in with that provider again this often."
    )
    {
        Unit = FromDays(1),
    };
}
