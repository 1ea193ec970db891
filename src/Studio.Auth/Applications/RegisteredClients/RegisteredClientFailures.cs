namespace Studio.Auth.Applications.RegisteredClients;

public static class RegisteredClientFailures
{
    public static readonly Failure InvalidClientMetadata = new(
        FailureKind.BadRequest,
        "invalid_client_metadata",
        "A field of the application's description is missing or has a value that is not allowed."
    );

    public static readonly Failure InvalidRedirectUri = new(
        FailureKind.BadRequest,
        "invalid_redirect_uri",
        "None of the redirect_uris can be used."
    );

    public static readonly Failure RegistrationsFull = new(
        FailureKind.Forbidden,
        "too_many_registered_clients",
        "This server has as many self-registered applications as it allows."
    );

    internal static readonly Failure TurnedOff = Failures.MethodDisabled with
    {
        Message = "This server does not take applications that register themselves.",
    };

    internal static readonly Failure WrongRegistrationToken = new(
        FailureKind.Unauthenticated,
        "invalid_token",
        "The registration_access_token is missing or wrong, or the registration has been removed."
    );

    /// <summary>Gives a problem with a field the code that RFC 7591, section 3.2.2, has for it.</summary>
    public static Failure OfMetadata(Failure invalid)
    {
        var isOfRedirect =
            invalid.Fields is [var first, ..] && first.Field.StartsWith("redirect_uris", StringComparison.Ordinal);
        return (isOfRedirect ? InvalidRedirectUri : InvalidClientMetadata) with
        {
            Message = invalid.Message,
            Fields = invalid.Fields,
        };
    }
}
