namespace Studio.Auth.Applications.Oidc.Pushed;

public static class PushedRequestFailures
{
    public static readonly Failure UnknownRequestUri = new(
        FailureKind.BadRequest,
        "invalid_request_uri",
        "The request_uri is wrong, used or expired, or is not this client_id's. Go back to the application and start again."
    );
}
