using Studio.Auth.Accounts.Collections;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Passwords;

public static class PasswordSettings
{
    public const string OnPages = "pages";
    public const string Everywhere = "everywhere";

    public static readonly FlagSetting Enabled = new(
        "auth_password_enabled",
        true,
        "Password sign-in",
        "Sign-in and registration with an email address and a password. Admins can always use theirs."
    );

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
        "Also those made of the address or the app's name. Pages are the Studio and the hosted pages; "
            + "everywhere adds the APIs and commands. It never stops a sign-in."
    );

    public static readonly ListSetting ContextWords = new(
        "password.context_words",
        "More words to refuse",
        "Names of your company, products and places. "
            + "Where common passwords are refused, so is one with little else in it."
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
        "Asks the service below about each new password, by five digits of its hash. "
            + "If it does not answer, the password is accepted."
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

    /// <summary>No setting may lock admins out of the place where it is changed back.</summary>
    internal static Failure? RefusePasswords(this LiveSettings settings, string collection) =>
        collection switch
        {
            BuiltInCollections.Admins => null,
            BuiltInCollections.VaultUsers => CollectionFailures.NotAnAuthCollection,
            _ => settings.WhenOff(Enabled),
        };
}
