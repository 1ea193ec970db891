using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Administration.Hardening;
using Studio.Auth.Administration.Overview;
using Studio.Web.Admin.Access;
using Studio.Web.Admin.Mail;

namespace Studio.Web.Admin.Overview;

internal static class HealthFixes
{
    /// <summary>The page where it is put right. Null if that is done outside the Studio.</summary>
    public static string? FixFor(this HealthFinding finding, CurrentAdmin admin) =>
        finding.Code switch
        {
            MailDeliveryRule.Code => MailPaths.Log,
            LogoutDeliveryRule.Code => StudioPaths.Applications,
            HardeningRule.Code => StudioPaths.Security,
            AdminFactorRule.Code when finding.AccountIds.Contains(admin.Id) => StudioPaths.Account,
            // Nobody can add another admin's second factor, but an owner can require one.
            AdminFactorRule.Code => StudioPaths.Of(AdminFactorSettings.RequireSecondFactor),
            _ => StudioPaths.Of(finding.Setting),
        };
}
