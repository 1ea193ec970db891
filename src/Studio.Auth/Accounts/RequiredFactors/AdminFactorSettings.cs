using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.RequiredFactors;

public static class AdminFactorSettings
{
    public static readonly FlagSetting RequireSecondFactor = new(
        "admins.require_second_factor",
        false,
        "Require a second factor for admins",
        "An admin who has not passed one can do nothing but enrol, in the Studio and through the admin API. "
            + "You need one yourself to turn this on."
    );
}
