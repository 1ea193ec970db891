namespace Studio.Auth.Credentials.SecondFactors;

public static class FactorFailures
{
    public static readonly Failure InvalidCode = new(
        FailureKind.Unauthenticated,
        "invalid_code",
        "The code is wrong, already used or expired."
    );

    public static readonly Failure SecondFactorRequired = new(
        FailureKind.Forbidden,
        "second_factor_required",
        "Use your second factor first, or send a current code with the request."
    );

    public static readonly Failure NoEnrolment = new(
        FailureKind.BadRequest,
        "no_enrolment",
        "No set-up is in progress. Start it again."
    );

    public static readonly Failure NoSecondFactor = new(
        FailureKind.BadRequest,
        "no_second_factor",
        "This account has no such second factor."
    );

    public static readonly Failure FactorNotFound = new(
        FailureKind.NotFound,
        "factor_not_found",
        "There is no such second factor."
    );
}
