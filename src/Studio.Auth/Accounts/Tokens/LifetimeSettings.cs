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
        "What your app sends with each request. "
            + "This server refuses it as soon as the user signs out, but a backend that only checks its signature "
            + "accepts it until it expires."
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
        "What your app trades for a new access token. Users who stay away for longer must sign in again."
    )
    {
        Unit = FromDays(1),
        IsLifetime = true,
    };

    public static readonly DurationSetting User = Window(
        "user",
        FromDays(7),
        "Collections API sign-in token",
        "The token that a sign-in under /api/auth returns."
    );
    public static readonly DurationSetting Refreshed = Window(
        "refresh",
        FromDays(7),
        "Collections API refreshed token",
        "The token that a refresh under /api/auth returns. An admin's refreshed token lasts no longer either."
    );
    public static readonly DurationSetting Guest = Window(
        "anonymous",
        FromDays(30),
        "Collections API guest token",
        "The token of a guest, whether new or refreshed."
    );
    public static readonly DurationSetting Admin = Window(
        "admin",
        FromDays(7),
        "Admin sign-in",
        "How long an admin stays signed in to the Studio, and how long an admin API token lasts."
    );
    public static readonly DurationSetting Impersonation = Window(
        "impersonate",
        FromHours(1),
        "Impersonation token",
        "Lets an admin act as a user. It cannot be refreshed."
    );
    public static readonly DurationSetting File = Window(
        "file",
        FromHours(1),
        "File token",
        "Opens one path on your app's file server. The admin API issues it."
    );

    public static readonly DurationSetting HostedSession = Window(
        "account",
        FromHours(12),
        "Hosted pages sign-in",
        "How long a user stays signed in to this server's own pages, under /account."
    );

    private static DurationSetting Window(string kind, TimeSpan byDefault, string label, string help) =>
        new($"auth.{kind}.window_seconds", byDefault, FromMinutes(1), FromDays(365), label, help) { IsLifetime = true };
}
