namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction InvitationCreated = new("invitation.created", "Invited to register");
    public static readonly AuditAction InvitationRevoked = new("invitation.revoked", "Invitation to register revoked");
    public static readonly AuditAction InvitationRedeemed = new("invitation.redeemed", "Invitation to register used");
    public static readonly AuditAction SteppedUp = new("session.stepped_up", "Got a step-up token");
    public static readonly AuditAction VaultCreated = new("vault.created", "Vault created");
    public static readonly AuditAction VaultDeleted = new("vault.deleted", "Vault deleted");
}
