using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Refresh;

public static class RefreshAuditActions
{
    public static readonly AuditAction RefreshTokenReused = new(
        "session.refresh_token_reused",
        "Old refresh token used; session ended"
    );
}
