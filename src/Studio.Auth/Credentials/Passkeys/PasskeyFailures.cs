namespace Studio.Auth.Credentials.Passkeys;

public static class PasskeyFailures
{
    public static readonly Failure InvalidPasskey = new(
        FailureKind.Unauthenticated,
        "invalid_passkey",
        "This passkey is not known here, or could not be verified."
    );

    public static readonly Failure PasskeyRejected = new(
        FailureKind.BadRequest,
        "passkey_rejected",
        "The new passkey could not be verified."
    );
}
