using System.Security.Cryptography;
using OtpNet;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>RFC 6238 as authenticator apps know it: HMAC-SHA1, six digits, 30-second steps.</summary>
internal static class TotpCodes
{
    private const int SecretBytes = 20;

    public static string NewSecret() => Base32Encoding.ToString(RandomNumberGenerator.GetBytes(SecretBytes));

    public static string Purpose(Account account) => $"totp:{account.Id}";

    /// <returns>The step that the code belongs to, or null if it is not right for now.</returns>
    public static long? StepOf(string code, string secret, DateTime now, int driftSteps) =>
        new Totp(Base32Encoding.ToBytes(secret)).VerifyTotp(
            now,
            TypedCode.Normalize(code),
            out var step,
            new(driftSteps, driftSteps)
        )
            ? step
            : null;

    public static string Url(string secret, string issuer, string accountName)
    {
        // The label is issuer:account, so neither may have a colon of its own.
        static string Part(string text) => Uri.EscapeDataString(text.Replace(':', ' '));
        return $"otpauth://totp/{Part(issuer)}:{Part(accountName)}?secret={secret}&issuer={Part(issuer)}"
            + "&algorithm=SHA1&digits=6&period=30";
    }
}
