using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Members;

public static class MemberAuditActions
{
    public static readonly AuditAction MemberInvited = new("member.invited", "Invited to an organization");

    public static readonly AuditAction MemberInvitationRevoked = new(
        "member.invitation_revoked",
        "Invitation to an organization revoked"
    );

    public static readonly AuditAction MemberJoined = new("member.joined", "Joined an organization");

    public static readonly AuditAction MemberUpdated = new("member.updated", "Role or labels changed");

    public static readonly AuditAction MemberRemoved = new("member.removed", "Left or removed from an organization");
}
