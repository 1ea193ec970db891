namespace Studio.Auth.Organizations.Members;

public static class MemberFailures
{
    public static readonly Failure NotAMember = new(
        FailureKind.Forbidden,
        "not_a_member",
        "This account is not a member of that organization, or of any."
    );

    public static readonly Failure MemberNotFound = new(
        FailureKind.NotFound,
        "member_not_found",
        "This organization has no such member."
    );

    public static readonly Failure AlreadyAMember = new(
        FailureKind.Conflict,
        "already_a_member",
        "That account is a member already."
    );

    public static readonly Failure LastAdmin = new(
        FailureKind.Conflict,
        "last_admin",
        "An organization's last admin cannot leave or be demoted. Make another member an admin first."
    );

    public static readonly Failure InvitationNotFound = new(
        FailureKind.NotFound,
        "invitation_not_found",
        "There is no such invitation."
    );

    public static readonly Failure InvitationForAnother = new(
        FailureKind.Forbidden,
        "invitation_for_another",
        "This invitation is for another email address."
    );
}
