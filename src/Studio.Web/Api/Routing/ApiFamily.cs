using System.Globalization;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.ZeroKnowledge;

namespace Studio.Web.Api.Routing;

/// <summary>One of the APIs, and how it words the core's failures.</summary>
internal sealed record ApiFamily(
    string Name,
    Type ErrorType,
    Func<Failure, int, object> Envelope,
    int InvalidInput,
    int MethodOff,
    int LockedOut
)
{
    public static readonly ApiFamily Sessions = new(
        "Sessions",
        typeof(SlugError),
        SlugError.Of,
        InvalidInput: 400,
        MethodOff: 403,
        LockedOut: 429
    )
    {
        Switch = GateSettings.SessionsApi,
    };

    public static readonly ApiFamily Collections = new(
        "Collections",
        typeof(StatusError),
        StatusError.Of,
        InvalidInput: 422,
        MethodOff: 422,
        LockedOut: 429
    )
    {
        Switch = GateSettings.CollectionsApi,
    };

    public static readonly ApiFamily Organizations = Sessions with
    {
        Name = "Organizations",
        Switch = OrganizationSettings.Api,
    };

    public static readonly ApiFamily ZeroKnowledge = new(
        "Zero-knowledge",
        typeof(NestedError),
        NestedError.Of,
        InvalidInput: 400,
        MethodOff: 403,
        LockedOut: 423
    )
    {
        Switch = ZeroKnowledgeSettings.Api,
        BadRequests = [SignUpFailures.RegistrationClosed, SignUpFailures.InviteRequired],
    };

    public static readonly ApiFamily Admin = Collections with { Name = "Admin", Switch = null };

    public static readonly ApiFamily ForwardAuth = Sessions with { Name = "Forward auth", Switch = null };

    /// <summary>Health and public keys. No setting limits these, and they are not logged.</summary>
    public static readonly ApiFamily Service = Sessions with { Name = "Service", Switch = null };

    /// <summary>The setting that turns the whole API off.</summary>
    public FlagSetting? Switch { get; init; }

    /// <summary>Failures that this API's clients expect as 400, whatever their kind.</summary>
    private IReadOnlyList<Failure> BadRequests { get; init; } = [];

    /// <summary>The WWW-Authenticate header of a 401.</summary>
    public Func<Failure, string> Challenge { get; init; } = _ => "Bearer";

    /// <summary>The API whose envelope fits a path that matched no route.</summary>
    public static ApiFamily? Serving(PathString path)
    {
        if (ZeroKnowledgeApi.Owns(path))
            return ZeroKnowledge;
        if (path.StartsWithSegments("/api/v1/admin"))
            return Admin;
        if (path.StartsWithSegments("/api/v1") || path.StartsWithSegments("/v1"))
            return Sessions;
        if (path.StartsWithSegments("/api"))
            return Collections;
        return path.StartsWithSegments("/.well-known") ? Service : null;
    }

    public int StatusOf(Failure failure) => BadRequests.Contains(failure) ? 400 : StatusOf(failure.Kind);

    public int StatusOf(FailureKind kind) =>
        kind switch
        {
            FailureKind.BadRequest => 400,
            FailureKind.InvalidInput => InvalidInput,
            FailureKind.Unauthenticated => 401,
            FailureKind.Forbidden => 403,
            FailureKind.MethodOff => MethodOff,
            FailureKind.NotFound => 404,
            FailureKind.WrongHttpMethod => 405,
            FailureKind.Conflict => 409,
            FailureKind.TooLarge => 413,
            FailureKind.LockedOut => LockedOut,
            FailureKind.RateLimited => 429,
            FailureKind.Upstream => 502,
            FailureKind.Unavailable => 503,
            _ => 500,
        };

    public Task WriteAsync(HttpContext http, Failure failure)
    {
        var status = StatusOf(failure);
        if (failure.RetryAfter is { } wait)
            http.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
        if (status == 401)
            http.Response.Headers.WWWAuthenticate = Challenge(failure);
        return ApiJson.WriteAsync(http, status, Envelope(failure, status));
    }
}
