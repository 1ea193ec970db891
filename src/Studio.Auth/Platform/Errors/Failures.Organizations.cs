using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure NotAMember = new(
        Forbidden,
        "not_a_member",
        "This account is not a member of that organization, or of any."
    );
    public static readonly Failure OrganizationNotFound = new(
        NotFound,
        "organization_not_found",
        "There is no such organization."
    );
    public static readonly Failure OrganizationRoleForbids = new(
        Forbidden,
        "organization_role_forbids",
        "Your role in this organization does not allow this."
    );
    public static readonly Failure MemberNotFound = new(
        NotFound,
        "member_not_found",
        "This organization has no such member."
    );
    public static readonly Failure AlreadyAMember = new(
        Conflict,
        "already_a_member",
        "That account is a member already."
    );
    public static readonly Failure LastAdmin = new(
        Conflict,
        "last_admin",
        "An organization's last admin cannot leave or be demoted. Make another member an admin first."
    );
    public static readonly Failure EnvironmentExists = new(
        Conflict,
        "environment_exists",
        "This organization has an environment with that id."
    );
    public static readonly Failure LimitReached = new(
        Conflict,
        "limit_reached",
        "There are as many of these as are allowed. Remove one first."
    );
    public static readonly Failure InvitationNotFound = new(
        NotFound,
        "invitation_not_found",
        "There is no such invitation."
    );
    public static readonly Failure InvitationForAnother = new(
        Forbidden,
        "invitation_for_another",
        "This invitation is for another address."
    );
    public static readonly Failure EnrolmentRequired = new(
        Forbidden,
        "two_factor_setup_required",
        "A second factor is required. Sign in again to set one up."
    );
    public static readonly Failure PolicyFactorRequired = new(
        Forbidden,
        "two_factor_required",
        "This organization requires a second factor that this session has not passed. Sign in again."
    );
    public static readonly Failure PolicyNeedsFactor = new(
        Forbidden,
        "required_by_policy",
        "This server, or an organization that you belong to, requires this second factor."
    );
    public static readonly Failure ProviderRuleUnmet = new(
        Forbidden,
        "provider_rule_unmet",
        "This organization admits only members whom its identity provider vouches for. Sign in through that provider."
    );
    public static readonly Failure DomainNotAllowed = new(
        Forbidden,
        "domain_not_allowed",
        "This Google account is not of a domain that may sign in here."
    );
    public static readonly Failure ProviderRuleNotFound = new(
        NotFound,
        "provider_rule_not_found",
        "There is no such rule."
    );

    public static readonly Failure InvalidPasskey = new(
        Unauthenticated,
        "invalid_passkey",
        "The passkey is unknown here, or its answer is not valid."
    );
    public static readonly Failure PasskeyRejected = new(
        BadRequest,
        "passkey_rejected",
        "The new passkey could not be verified."
    );
    public static readonly Failure FactorNotFound = new(
        NotFound,
        "factor_not_found",
        "There is no such second factor."
    );
    public static readonly Failure DeviceNotFound = new(
        NotFound,
        "device_not_found",
        "There is no such trusted device."
    );
    public static readonly Failure SmsUnavailable = new(
        MethodOff,
        "sms_unavailable",
        "This needs SMS, and no SMS provider is set up."
    );
    public static readonly Failure SmsNotSent = new(
        FailureKind.InvalidInput,
        "sms_not_sent",
        "The SMS provider did not take the message."
    );
    public static readonly Failure TooManyCodes = new(
        RateLimited,
        "too_many_codes",
        "Too many codes were sent. Try again later."
    );
    public static readonly Failure RecoveryRefused = new(
        Forbidden,
        "recovery_refused",
        "The password was reset by mail, so mail cannot also recover the second factor. Use another method, or ask an administrator."
    );
}
