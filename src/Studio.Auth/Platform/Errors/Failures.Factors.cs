using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure InvalidCode = new(
        Unauthenticated,
        "invalid_code",
        "The code is wrong, already used or expired."
    );
    public static readonly Failure SecondFactorRequired = new(
        Forbidden,
        "second_factor_required",
        "Pass a second factor first, or send a current code with the request."
    );
    public static readonly Failure NoEnrolment = new(
        BadRequest,
        "no_enrolment",
        "No set-up is in progress. Start it again."
    );
    public static readonly Failure NoSecondFactor = new(
        BadRequest,
        "no_second_factor",
        "This account has no such second factor."
    );
    public static readonly Failure NotAGuest = new(Forbidden, "not_a_guest", "Only a guest can be promoted.");
    public static readonly Failure GuestsCannot = new(
        Forbidden,
        "guest_account",
        "A guest must become a full account to do this."
    );
    public static readonly Failure ApiKeyNotFound = new(NotFound, "api_key_not_found", "There is no such API key.");
    public static readonly Failure InvalidApiKey = new(
        Unauthenticated,
        "invalid_api_key",
        "The API key is unknown, revoked or expired."
    );
    public static readonly Failure TooManyApiKeys = new(
        Conflict,
        "too_many_api_keys",
        "An account can have at most 100 API keys. Revoke one first."
    );
}
