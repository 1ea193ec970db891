using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.ApiKeys;

public static class ApiKeySettings
{
    public static readonly FlagSetting Enabled = new(
        "auth_api_keys_enabled",
        true,
        "API keys",
        "Users can create API keys for their scripts. When off, existing keys keep working."
    );
}
