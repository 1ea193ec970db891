namespace Studio.Auth.Platform.Errors;

/// <summary>An expected failure. The code is stable and the message is safe to show to the caller.</summary>
public sealed record Failure(FailureKind Kind, string Code, string Message)
{
    public IReadOnlyList<FieldProblem> Fields { get; init; } = [];
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>More than the message says, for admins only.</summary>
    public string? Cause { get; init; }
}

/// <summary>What is wrong with one field, worded to follow its name: "must be a number".</summary>
public sealed record FieldProblem(string Field, string Problem);

/// <summary>The classes of failure that each API maps to a status.</summary>
public enum FailureKind
{
    /// <summary>The request cannot be read, or can never succeed as sent.</summary>
    BadRequest,
    InvalidInput,
    TooLarge,
    Unauthenticated,
    Forbidden,
    MethodOff,
    NotFound,
    WrongHttpMethod,
    Conflict,
    LockedOut,
    RateLimited,

    /// <summary>A server that we had to ask gave no usable answer.</summary>
    Upstream,
    Unavailable,
    Internal,
}
