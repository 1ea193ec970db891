using Studio.Auth.Platform.Settings;

namespace Studio.Auth;

/// <summary>
/// The settings as admins see them, a page for each group. A page may draw on several features, and a setting may be
/// on several pages.
/// </summary>
public static partial class SettingGroups
{
    // A property, since the fields of the other files may be set after this file's.
    internal static IReadOnlyList<SettingGroup> InOrder =>
        [
            Features,
            Passkeys,
            RequiredFactor,
            App,
            SignUp,
            Lifetimes,
            Templates,
            MailServer,
            Sms,
            MailLinks,
            Traffic,
            Apis,
            Passwords,
            RateLimits,
            General,
            Admins,
            Backups,
            Logs,
        ];

    /// <summary>The page that took over from one that a released version had.</summary>
    public static SettingGroup? SuccessorOf(string id) =>
        id switch
        {
            "account-protection" => Passwords,
            "codes" or "organizations" => RequiredFactor,
            "oauth-rules" or "zero-knowledge" => Apis,
            _ => null,
        };
}
