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
        "Users can sign up and sign in with an email address and a password. Admins always can."
    );

    public static readonly NumberSetting MinLength = new(
        "password.min_length",
        8,
        8,
        128,
        "Shortest password",
        "In characters. It applies to new passwords, so existing ones keep working."
    );

    public static readonly ChoiceSetting RefuseCommon = new(
        "password.refuse_common",
        [(OnPages, "Hosted pages and the Studio"), (Everywhere, "Everywhere, APIs too"), ("off", "Never")],
        "Refuse common passwords",
        "Also refuses a password made from the user's email address or your app's name. "
            + "It applies to new passwords, so existing ones keep working."
    );

    public static readonly ListSetting ContextWords = new(
        "password.context_words",
        "More words to refuse",
        "Such as the names of your company and products. A password with little else in it counts as common."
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
        "Looks each new password up in a list of leaked ones. "
            + "Only the first five characters of its hash leave this server. "
            + "If the service does not answer, the password is accepted."
    );

    public static readonly TextSetting BreachApiUrl = new(
        "password.breach_api_url",
        "https://api.pwnedpasswords.com",
        "Breach service URL",
        "Pwned Passwords, or your own copy of its range API. Leave /range off the end."
    )
    {
        Check = text =>
            WebUrl.ParseBase(text) is { Scheme: "https" } or { IsLoopback: true }
                ? null
                : "must be an https URL with no query, or http on localhost",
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
