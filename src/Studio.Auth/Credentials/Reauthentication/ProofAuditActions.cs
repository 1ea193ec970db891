using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.Reauthentication;

public static class ProofAuditActions
{
    public static readonly AuditAction PasswordConfirmed = new(
        "session.password_confirmed",
        "Password given again before a change"
    );

    public static readonly AuditAction FactorEstablished = new(
        "factor.established",
        "Second factor confirmed by a sign-in"
    );

    public static readonly AuditAction CredentialDisowned = new(
        "account.credential_disowned",
        "\"This wasn't me\" link followed"
    );
}
