namespace Studio.Auth.Credentials.Passkeys;

public static class PasskeyFailures
{
    public static readonly Failure InvalidPasskey = new(
        FailureKind.Unauthenticated,
        "invalid_passkey",
        "The passkey is unknown here, or its answer is not valid."
    );

    public static readonly Failure PasskeyRejected = new(
        FailureKind.BadRequest,
        "passkey_rejected",
        "The new passkey could not be verified."
    );
}
