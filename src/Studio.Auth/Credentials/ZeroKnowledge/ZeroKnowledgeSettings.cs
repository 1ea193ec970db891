using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Credentials.ZeroKnowledge;

public static class ZeroKnowledgeSettings
{
    public static readonly FlagSetting Api = new(
        "api.zero_knowledge.enabled",
        true,
        "Zero-knowledge API",
        "Sign-in for end-to-end encrypted apps, and the routes under /api/v1/vaults. Off gives 404."
    );

    public static readonly ChoiceSetting Registration = new(
        "zero_knowledge.registration_mode",
        ["open", "invite", "disabled"],
        "Registration mode",
        "Who may register in vault_users: anyone, the invited or nobody. It holds for the first account too."
    );

    public static readonly DurationSetting AccessLifetime = new(
        "zero_knowledge.access_ttl_seconds",
        FromMinutes(15),
        FromSeconds(1),
        FromDays(365),
        "Access token",
        "A step-up token lasts 5 minutes whatever this is."
    )
    {
        IsLifetime = true,
    };

    public static readonly DurationSetting RefreshLifetime = new(
        "zero_knowledge.refresh_ttl_seconds",
        FromDays(7),
        FromSeconds(1),
        FromDays(365),
        "Refresh token",
        "How long a user can stay away and still be signed in."
    )
    {
        IsLifetime = true,
    };
}
