using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Credentials.ZeroKnowledge;

public static class ZeroKnowledgeSettings
{
    public static readonly FlagSetting Api = new(
        "api.zero_knowledge.enabled",
        true,
        "Zero-knowledge API",
        "For end-to-end encrypted apps: their sign-in, and the routes under /api/v1/vaults. "
            + "When off, these routes return 404. Nothing resets a master password, not even vaultctl's recovery kit."
    );

    public static readonly ChoiceSetting Registration = new(
        "zero_knowledge.registration_mode",
        [("open", "Anyone"), ("invite", "Invited people"), ("disabled", "Nobody")],
        "Who can sign up through the Zero-knowledge API",
        "These users go in the vault_users collection. The rule applies to the very first one too."
    );

    public static readonly DurationSetting AccessLifetime = new(
        "zero_knowledge.access_ttl_seconds",
        FromMinutes(15),
        FromSeconds(1),
        FromDays(365),
        "Zero-knowledge API access token",
        "What your app sends with each request. A step-up token always lasts 5 minutes."
    )
    {
        IsLifetime = true,
    };

    public static readonly DurationSetting RefreshLifetime = new(
        "zero_knowledge.refresh_ttl_seconds",
        FromDays(7),
        FromSeconds(1),
        FromDays(365),
        "Zero-knowledge API refresh token",
        "Users who stay away for longer must sign in again."
    )
    {
        IsLifetime = true,
    };
}
