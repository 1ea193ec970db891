using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>A change applies to tokens issued after it. Existing ones keep their expiry.</summary>
public static class LifetimeSettings
{
    public static readonly DurationSetting Access = new(
        "access_token_ttl_seconds",
        FromMinutes(15),
        FromSeconds(1),
        FromDays(365),
        "Access token",
        "Sessions API and OpenID Connect. A revoked session is refused here at once, "
            + "but a server that only checks the signature accepts its token this long."
    )
    {
        IsLifetime = true,
    };

    public static readonly DurationSetting Refresh = new(
        "refresh_token_ttl_days",
        FromDays(30),
        FromDays(1),
        FromDays(365),
        "Refresh token",
        "Sessions API and OpenID Connect. How long a user can stay away and still be signed in."
    )
    {
        Unit = FromDays(1),
        IsLifetime = true,
    };

    public static readonly DurationSetting User = Window(
        "user",
        FromDays(7),
        "User token",
        "Collections API. The token that a sign-in returns."
    );
    public static readonly DurationSetting Refreshed = Window(
        "refresh",
        FromDays(7),
        "Refreshed token",
        "Collections API. The token that a refresh returns."
    );
    public static readonly DurationSetting Guest = Window(
        "anonymous",
        FromDays(30),
        "Guest token",
        "Collections API. A guest's token, new or refreshed."
    );
    public static readonly DurationSetting Admin = Window(
        "admin",
        FromDays(7),
        "Admin token",
        "Admin API tokens and Studio sign-ins."
    );
    public static readonly DurationSetting Impersonation = Window(
        "impersonate",
        FromHours(1),
        "Impersonation token",
        "An admin acting as a user. It cannot be refreshed."
    );
    public static readonly DurationSetting File = Window(
        "file",
        FromHours(1),
        "File token",
        "A token for one path on your app's file server."
    );

    public static readonly DurationSetting HostedSession = Window(
        "account",
        FromHours(12),
        "Hosted pages sign-in",
        "The cookie of the pages under /account."
    );

    private static DurationSetting Window(string kind, TimeSpan byDefault, string label, string help) =>
        new($"auth.{kind}.window_seconds", byDefault, FromMinutes(1), FromDays(365), label, help) { IsLifetime = true };
}
