using System.Globalization;

namespace Studio.Web.Admin.Wording;

internal static class FactorNames
{
    public static string Title(this FactorKind kind) =>
        kind switch
        {
            FactorKind.Totp => "Authenticator app",
            FactorKind.Webauthn => "Passkey",
            FactorKind.Sms => "Code by SMS",
            FactorKind.Email => "Code by email",
            _ => "Recovery code",
        };

    public static string AsDay(this DateTime time) => time.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
}
