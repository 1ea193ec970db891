using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.SignUp;

public static class SignUpAuditActions
{
    public static readonly AuditAction AccountRegistered = new("account.registered", "Signed up");
    public static readonly AuditAction GuestPromoted = new("account.promoted", "Guest became a full account");
    public static readonly AuditAction InvitationCreated = new("invitation.created", "Invited to sign up");
    public static readonly AuditAction InvitationRevoked = new("invitation.revoked", "Invitation to sign up revoked");
    public static readonly AuditAction InvitationRedeemed = new("invitation.redeemed", "Invitation to sign up used");
}
