using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.RequiredFactors;

public static class AdminFactorSettings
{
    public static readonly FlagSetting RequireSecondFactor = new(
        "admins.require_second_factor",
        false,
        "Require a second factor for admins",
        "An admin who has none can only set one up, in the Studio and through the admin API. "
            + "You need one yourself to turn this on."
    );
}
