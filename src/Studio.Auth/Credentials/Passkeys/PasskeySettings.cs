using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Passkeys;

public static class PasskeySettings
{
    public static readonly FlagSetting SignIn = new(
        "auth.passkeys.enabled",
        true,
        "Passkey sign-in",
        "Users can sign in with a passkey alone, unlocked by fingerprint, face or PIN. "
            + "When off, passkeys still work as a second factor."
    );

    public static readonly TextSetting RelyingPartyId = new(
        "webauthn.rp_id",
        "",
        "Passkey domain",
        "The domain that passkeys belong to (the relying party ID). "
            + "Leave it empty to use the domain of the page that asks. "
            + "A parent domain, such as example.com, lets your app and this server share passkeys. "
            + "Passkeys made for another domain stop working."
    )
    {
        Check = text => Uri.CheckHostName(text) is UriHostNameType.Dns ? null : "must be a domain such as example.com",
    };

    public static readonly ListSetting Origins = new(
        "webauthn.allowed_origins",
        "Passkey origins",
        "Other sites that may use these passkeys, such as https://app.example.com. This server always may."
    )
    {
        Check = entry =>
            WebUrl.ParseBase(entry) is { AbsolutePath: "/" }
                ? null
                : "is not an origin such as https://app.example.com",
    };
}
