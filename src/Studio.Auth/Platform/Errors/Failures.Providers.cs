using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure UnknownProvider = new(
        FailureKind.InvalidInput,
        "unknown_provider",
        "There is no such provider."
    );
    public static readonly Failure ProviderDisabled = new(
        MethodOff,
        "provider_disabled",
        "This provider is turned off or not fully set up."
    );
    public static readonly Failure InvalidState = new(
        BadRequest,
        "invalid_state",
        "This sign-in has expired, is already finished or was started elsewhere."
    );
    public static readonly Failure PkceMismatch = new(
        BadRequest,
        "pkce_mismatch",
        "The code verifier does not fit the way this sign-in was started."
    );
    public static readonly Failure AccessDenied = new(
        BadRequest,
        "access_denied",
        "The sign-in was cancelled at the provider."
    );
    public static readonly Failure ProviderRefused = new(
        BadRequest,
        "provider_refused",
        "The provider refused the sign-in."
    );
    public static readonly Failure InvalidIdToken = new(
        BadRequest,
        "invalid_id_token",
        "The provider's ID token is not valid."
    );
    public static readonly Failure ProviderUnavailable = new(
        Upstream,
        "provider_unavailable",
        "The provider is down or did not answer in time."
    );
    public static readonly Failure InvalidProviderReply = new(
        Upstream,
        "invalid_provider_reply",
        "The provider's answer could not be understood."
    );
    public static readonly Failure NoEmail = new(BadRequest, "no_email", "The provider gave no email address.");
    public static readonly Failure LinkedElsewhere = new(
        Conflict,
        "linked_elsewhere",
        "That identity is already linked to another account."
    );
    public static readonly Failure AlreadyLinked = new(
        Conflict,
        "already_linked",
        "Another identity at this provider is linked. Unlink it first."
    );
    public static readonly Failure LinkNotFound = new(
        NotFound,
        "link_not_found",
        "This provider is not linked to the account."
    );
    public static readonly Failure LastSignInMethod = new(
        Conflict,
        "last_sign_in_method",
        "Set a password or link another provider before you unlink this one."
    );
}
