namespace Studio.Auth.Credentials.ApiKeys;

public static class ApiKeyFailures
{
    public static readonly Failure ApiKeyNotFound = new(
        FailureKind.NotFound,
        "api_key_not_found",
        "There is no such API key."
    );

    public static readonly Failure TooManyApiKeys = new(
        FailureKind.Conflict,
        "too_many_api_keys",
        "An account can have at most 100 API keys. Revoke one first."
    );
}
