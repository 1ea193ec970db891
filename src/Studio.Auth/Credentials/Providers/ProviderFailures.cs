namespace Studio.Auth.Credentials.Providers;

public static class ProviderFailures
{
    public static readonly Failure UnknownProvider = new(
        FailureKind.InvalidInput,
        "unknown_provider",
        "There is no such provider."
    );

    public static readonly Failure ProviderDisabled = new(
        FailureKind.MethodOff,
        "provider_disabled",
        "This provider is turned off or not fully set up."
    );

    public static readonly Failure ProviderRefused = new(
        FailureKind.BadRequest,
        "provider_refused",
        "The provider refused the sign-in."
    );

    public static readonly Failure InvalidIdToken = new(
        FailureKind.BadRequest,
        "invalid_id_token",
        "The provider's ID token is not valid."
    );

    public static readonly Failure ProviderUnavailable = new(
        FailureKind.Upstream,
        "provider_unavailable",
        "The provider is down or did not answer in time."
    );

    public static readonly Failure InvalidProviderReply = new(
        FailureKind.Upstream,
        "invalid_provider_reply",
        "The provider's answer could not be understood."
    );

    public static readonly Failure DomainNotAllowed = new(
        FailureKind.Forbidden,
        "domain_not_allowed",
        "This Google account's domain is not allowed to sign in here."
    );

    public static readonly Failure LinkedElsewhere = new(
        FailureKind.Conflict,
        "linked_elsewhere",
        "That provider account is already linked to another user."
    );

    public static readonly Failure AlreadyLinked = new(
        FailureKind.Conflict,
        "already_linked",
        "Another account at this provider is linked. Unlink it first."
    );

    public static readonly Failure LinkNotFound = new(
        FailureKind.NotFound,
        "link_not_found",
        "This provider is not linked to the account."
    );

    public static readonly Failure LastSignInMethod = new(
        FailureKind.Conflict,
        "last_sign_in_method",
        "Set a password or link another provider before you unlink this one."
    );
}
