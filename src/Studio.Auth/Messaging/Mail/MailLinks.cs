using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Mail;

/// <summary>Where one kind of mailed link leads: a hosted page, or the app's own page for the API that asked.</summary>
internal sealed record LinkTarget(
    string HostedPath,
    TextSetting? Sessions = null,
    TextSetting? Collections = null,
    TextSetting? Organizations = null
);

public static class MailLinks
{
    private const string Hosted = "hosted";

    internal static readonly LinkTarget Verify = new(
        "/account/verify",
        Path("sessions.verify", "/verify-email", "Verify address (Sessions API)"),
        Path("collections.verify", "/auth/verify", "Verify address (Collections API)")
    );

    internal static readonly LinkTarget Reset = new(
        "/account/reset",
        Path("sessions.reset", "/reset-password", "Reset password (Sessions API)"),
        Path("collections.reset", "/auth/reset", "Reset password (Collections API)")
    );

    internal static readonly LinkTarget SignIn = new(
        "/account/magic",
        Path("sessions.magic_link", "/forgot-password", "Magic link (Sessions API)"),
        Path("collections.otp", "/auth/otp", "Sign-in link (Collections API)")
    );

    internal static readonly LinkTarget ConfirmEmail = new(
        "/account/confirm-email",
        Path("sessions.email_change", Hosted, "Confirm new address (Sessions API)"),
        Path("collections.email_change", Hosted, "Confirm new address (Collections API)")
    );

    internal static readonly LinkTarget MemberInvitation = new(
        "/account/invitation",
        Organizations: Path("organizations.invitation", Hosted, "Invitation to an organization")
    );

    internal static readonly LinkTarget SignUp = new(
        "/account/sign-up",
        Collections: Path("invitation", Hosted, "Invitation to register")
    );

    internal static readonly LinkTarget VaultSignUp = new(
        "/account/vault-invitation",
        Collections: Path("zero_knowledge.invitation", "/register", "Invitation to register (Zero-knowledge API)")
    );

    public static readonly SettingGroup Group = new(
        "links",
        "Mail links",
        [
            .. new[] { Verify, Reset, SignIn, ConfirmEmail, MemberInvitation, SignUp, VaultSignUp }
                .SelectMany(target => new[] { target.Sessions, target.Collections, target.Organizations })
                .OfType<Setting>(),
        ]
    );

    /// <param name="origin">The API or pages through which the mail was asked for.</param>
    internal static string Build(
        this LinkTarget target,
        Audience origin,
        string token,
        string collection,
        LiveSettings settings,
        PublicAddress publicAddress
    )
    {
        var setting = origin switch
        {
            Audience.Sessions => target.Sessions,
            Audience.Collections => target.Collections,
            Audience.Organizations => target.Organizations,
            _ => null,
        };
        var page =
            setting is not null
            && settings.Get(AppSettings.Url) is { Length: > 0 } app
            && settings.Get(setting) is var path and not Hosted
                ? app.TrimEnd('/') + path
                : publicAddress.Link(target.HostedPath);
        return $"{page}{(page.Contains('?') ? '&' : '?')}token={token}{(origin is Audience.Collections ? $"&collection={collection}" : "")}";
    }

    private static TextSetting Path(string key, string byDefault, string label) =>
        new(
            $"links.{key}",
            byDefault,
            label,
            $"The path in your app that the link opens once the app address is set, or {Hosted} for the hosted page."
        )
        {
            Check = text =>
                text is Hosted || (text.StartsWith('/') && WebUrl.Parse($"https://example.com{text}") is not null)
                    ? null
                    : $"must be a path that starts with /, or {Hosted}",
        };
}
