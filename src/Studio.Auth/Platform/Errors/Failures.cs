namespace Studio.Auth.Platform.Errors;

/// <summary>The failures that any route can give. A feature declares the rest in its own folder.</summary>
public static class Failures
{
    public static readonly Failure InvalidInput = new(
        FailureKind.InvalidInput,
        "invalid_input",
        "A field is missing or has a value that is not allowed."
    );
    public static readonly Failure MalformedRequest = new(
        FailureKind.BadRequest,
        "malformed_request",
        "The request could not be read."
    );
    public static readonly Failure BodyTooLarge = new(
        FailureKind.TooLarge,
        "body_too_large",
        "The request body is larger than 256 KB."
    );
    public static readonly Failure RouteNotFound = new(
        FailureKind.NotFound,
        "route_not_found",
        "There is no such route."
    );
    public static readonly Failure MethodNotAllowed = new(
        FailureKind.WrongHttpMethod,
        "method_not_allowed",
        "This route does not take that HTTP method."
    );
    public static readonly Failure ApiDisabled = new(FailureKind.NotFound, "api_disabled", "This API is turned off.");
    public static readonly Failure InvalidEmail = new(
        FailureKind.InvalidInput,
        "invalid_email",
        "The email address is not valid."
    );

    public static readonly Failure LimitReached = new(
        FailureKind.Conflict,
        "limit_reached",
        "The limit for these has been reached. Remove one first."
    );

    public static readonly Failure MethodDisabled = new(
        FailureKind.MethodOff,
        "method_disabled",
        "This feature is turned off."
    );

    public static readonly Failure TooManyRequests = new(
        FailureKind.RateLimited,
        "rate_limited",
        "Too many requests. Try again shortly."
    );
    public static readonly Failure Maintenance = new(
        FailureKind.Unavailable,
        "maintenance",
        "The service is down for maintenance."
    )
    {
        RetryAfter = TimeSpan.FromMinutes(1),
    };
    public static readonly Failure ServerBusy = new(
        FailureKind.Unavailable,
        "server_busy",
        "The server is busy. Try again shortly."
    )
    {
        RetryAfter = TimeSpan.FromSeconds(2),
    };
    public static readonly Failure StoreUnavailable = new(
        FailureKind.Unavailable,
        "store_unavailable",
        "The database is unavailable. Try again shortly."
    )
    {
        RetryAfter = TimeSpan.FromSeconds(2),
    };
    public static readonly Failure InternalError = new(
        FailureKind.Internal,
        "internal_error",
        "Something went wrong on the server."
    );

    public static Failure Invalid(string field, string problem) => InvalidInput.About(field, problem);

    public static Failure Invalid(IReadOnlyList<FieldProblem> problems) => InvalidInput.About(problems);

    public static Failure About(this Failure failure, string field, string problem) =>
        failure.About([new(field, problem)]);

    private static Failure About(this Failure failure, IReadOnlyList<FieldProblem> problems) =>
        failure with
        {
            Message = string.Join("; ", problems.Select(problem => $"{problem.Field} {problem.Problem}")),
            Fields = problems,
        };
}
