using Studio.Auth.Credentials.SecondFactors;
using Studio.Web.Passkeys;

namespace Studio.Web.Account.Controls;

/// <summary>One way to answer a challenge. A new kind of factor adds a row to <see cref="All"/>.</summary>
/// <param name="Offer">The link that switches to it.</param>
/// <param name="Start">The button that sends its code or makes its prompt, if it needs one.</param>
public sealed record SecondStepMethod(FactorKind Kind, string Offer, string Prompt, string? Start = null)
{
    /// <summary>In order of preference.</summary>
    public static readonly IReadOnlyList<SecondStepMethod> All =
    [
        new(FactorKind.Totp, "Use your authenticator app", "Enter the code from your authenticator app."),
        new(FactorKind.Webauthn, "Use a passkey", "Use your passkey or security key.", "Continue with a passkey"),
        new(FactorKind.Sms, "Get a code by SMS", "We will send a code to your phone.", "Text me a code"),
        new(FactorKind.Email, "Get a code by email", "We will send a code to your email address.", "Email me a code"),
        new(
            FactorKind.RecoveryCode,
            "Use a recovery code",
            "Enter one of the recovery codes that you saved. Each works once."
        ),
    ];

    /// <summary>As the core lists it in a challenge.</summary>
    public string Name => Kind.Slug();

    public FactorAnswer Read(HostedPageContext context) =>
        Kind switch
        {
            FactorKind.RecoveryCode => new(RecoveryCode: context.Posted("recovery_code")),
            FactorKind.Webauthn => new(
                Credential: PasskeyForm.ReadCredential(context.Posted(PasskeyForm.CredentialField))
            ),
            _ => new(context.Posted("code")),
        };
}
