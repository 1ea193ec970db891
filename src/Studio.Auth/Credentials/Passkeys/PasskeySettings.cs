using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Passkeys;

public static class PasskeySettings
{
    public static readonly FlagSetting SignIn = new(
        "auth.passkeys.enabled",
        true,
        "Passkey sign-in",
        "A passkey that verifies its user signs in by itself. Off, passkeys still serve as a second factor."
    );

    public static readonly TextSetting RelyingPartyId = new(
        "webauthn.rp_id",
        "",
        "Relying party id",
        "The domain that passkeys belong to. Empty means the host of the page that asks. A parent domain "
            + "lets your app and this server share passkeys. Passkeys made for another id stop being offered."
    )
    {
        Check = text => Uri.CheckHostName(text) is UriHostNameType.Dns ? null : "must be a domain such as example.com",
    };

    public static readonly ListSetting Origins = new(
        "webauthn.allowed_origins",
        "Passkey origins",
        "Sites that may use passkeys, besides this server's own address."
    )
    {
        Check = entry =>
            WebUrl.ParseBase(entry) is { AbsolutePath: "/" }
                ? null
                : "is not an origin such as https://app.example.com",
    };
}
