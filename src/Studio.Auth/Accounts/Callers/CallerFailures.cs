namespace Studio.Auth.Accounts.Callers;

public static class CallerFailures
{
    public static readonly Failure MissingToken = new(
        FailureKind.Unauthenticated,
        "missing_token",
        "This route needs a bearer token."
    );

    public static readonly Failure InvalidApiKey = new(
        FailureKind.Unauthenticated,
        "invalid_api_key",
        "The API key is unknown, revoked or expired."
    );

    public static readonly Failure RoleForbids = new(
        FailureKind.Forbidden,
        "role_forbids",
        "Your admin role does not allow this."
    );

    public static readonly Failure AdminFactorRequired = new(
        FailureKind.Forbidden,
        "admin_factor_required",
        "Admins must use a second factor. Set one up, or sign in again with yours."
    );

    public static readonly Failure OwnSessionRequired = new(
        FailureKind.Forbidden,
        "own_session_required",
        "An API key or an impersonation token cannot do this."
    );

    public static readonly Failure GuestsCannot = new(
        FailureKind.Forbidden,
        "guest_account",
        "A guest must become a full account to do this."
    );

    public static readonly Failure NotForZeroKnowledge = new(
        FailureKind.Forbidden,
        "zero_knowledge_account",
        "A zero-knowledge account cannot do this."
    );

    public static readonly Failure StepUpRequired = new(
        FailureKind.Forbidden,
        "step_up_required",
        "This needs a step-up token."
    );
}
