namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction OrganizationCreated = new("organization.created", "Organization founded");
    public static readonly AuditAction OrganizationRenamed = new("organization.renamed", "Organization renamed");
    public static readonly AuditAction OrganizationDeleted = new("organization.deleted", "Organization deleted");
    public static readonly AuditAction EnvironmentCreated = new(
        "organization.environment_created",
        "Environment created"
    );
    public static readonly AuditAction PolicyChanged = new(
        "organization.policy_changed",
        "Second-factor policy changed"
    );
    public static readonly AuditAction ProviderRuleAdded = new("organization.rule_added", "Provider rule added");
    public static readonly AuditAction ProviderRuleRemoved = new("organization.rule_removed", "Provider rule removed");

    public static readonly AuditAction MemberInvited = new("member.invited", "Invited to an organization");
    public static readonly AuditAction MemberInvitationRevoked = new(
        "member.invitation_revoked",
        "Invitation to an organization revoked"
    );
    public static readonly AuditAction MemberJoined = new("member.joined", "Joined an organization");
    public static readonly AuditAction MemberUpdated = new("member.updated", "Role or labels changed");
    public static readonly AuditAction MemberRemoved = new("member.removed", "Left or removed from an organization");

    public static readonly AuditAction DeviceTrusted = new("factor.device_trusted", "Device trusted");
    public static readonly AuditAction DeviceForgotten = new("factor.device_forgotten", "Trusted device removed");
    public static readonly AuditAction SecurityQuestionsChanged = new(
        "factor.questions_changed",
        "Security questions set or removed"
    );
    public static readonly AuditAction RecoveryRequested = new("recovery.requested", "Recovery requested");
    public static readonly AuditAction RecoveryCompleted = new(
        "recovery.completed",
        "Second factors cleared by recovery"
    );
    public static readonly AuditAction TestSmsSent = new("admin.test_sms_sent", "Test SMS sent");
}
