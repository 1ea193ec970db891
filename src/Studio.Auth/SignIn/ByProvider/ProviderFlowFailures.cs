namespace Studio.Auth.SignIn.ByProvider;

public static class ProviderFlowFailures
{
    public static readonly Failure InvalidState = new(
        FailureKind.BadRequest,
        "invalid_state",
        "This sign-in has expired, is already finished or was started elsewhere."
    );

    public static readonly Failure PkceMismatch = new(
        FailureKind.BadRequest,
        "pkce_mismatch",
        "The code verifier does not fit the way this sign-in was started."
    );

    public static readonly Failure AccessDenied = new(
        FailureKind.BadRequest,
        "access_denied",
        "The sign-in was cancelled at the provider."
    );

    public static readonly Failure NoEmail = new(
        FailureKind.BadRequest,
        "no_email",
        "The provider gave no email address."
    );
}
