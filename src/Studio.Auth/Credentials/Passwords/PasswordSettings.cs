using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Credentials.Passwords;

public static class PasswordSettings
{
    public const string OnPages = "pages";
    public const string Everywhere = "everywhere";

    public static readonly NumberSetting MinLength = new(
        "password.min_length",
        8,
        8,
        128,
        "Shortest password",
        "In characters. It applies when a password is set, so existing ones keep working."
    );

    public static readonly ChoiceSetting RefuseCommon = new(
        "password.refuse_common",
        [OnPages, Everywhere, "off"],
        "Refuse common passwords",
        "Also those made of the address or the app's name. Pages are the Studio and the hosted pages; everywhere adds the APIs and commands. It never stops a sign-in."
    );

    public static readonly ListSetting ContextWords = new(
        "password.context_words",
        "More words to refuse",
        "Names of your company, products and places. Where common passwords are refused, so is one with little else in it."
    )
    {
        Check = word =>
            Passwords.ContextWords.Squeezed(word).Length < Passwords.ContextWords.ShortestWord
                ? $"must have at least {Passwords.ContextWords.ShortestWord} letters or digits"
                : null,
    };

    public static readonly FlagSetting CheckBreached = new(
        "password.check_breached",
        false,
        "Refuse breached passwords",
        "Asks the service below about each new password, by five digits of its hash. If it does not answer, the password is accepted."
    );

    public static readonly TextSetting BreachApiUrl = new(
        "password.breach_api_url",
        "https://api.pwnedpasswords.com",
        "Breach service",
        "Pwned Passwords, or your own copy of its range API. Leave out /range."
    )
    {
        Check = text =>
            WebUrl.ParseBase(text) is { Scheme: "https" } or { IsLoopback: true }
                ? null
                : "must be an https address with no query, or http on loopback",
    };

    public static readonly NumberSetting LockoutAttempts = new(
        "lockout_max_attempts",
        10,
        1,
        1000,
        "Attempts before a lock",
        "Wrong passwords and codes since the last completed sign-in, counted per account across all APIs."
    )
    {
        Aliases = ["auth.lockout.max_attempts"],
        Variables = ["LOCKOUT_MAX_ATTEMPTS"],
    };

    public static readonly DurationSetting LockoutDuration = new(
        "lockout_duration_ms",
        FromMinutes(15),
        FromSeconds(1),
        FromDays(7),
        "Length of a lock",
        "A lock stops new sign-ins. It ends no session."
    )
    {
        Unit = FromMilliseconds(1),
        Aliases = [new("auth.lockout.duration_seconds", Scale: 1000)],
        Variables = ["LOCKOUT_DURATION_MS"],
    };

    public static readonly SettingGroup Group = new(
        "passwords",
        "Passwords and lockout",
        [MinLength, RefuseCommon, ContextWords, CheckBreached, BreachApiUrl, LockoutAttempts, LockoutDuration]
    );
}
