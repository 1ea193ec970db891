using System.Text.Json.Serialization;

namespace Studio.Web.Api.ZeroKnowledge;

/// <summary>The Zero-knowledge API's error.</summary>
internal sealed record NestedError(NestedError.Detail Error)
{
    // The codes that this API's clients know by other names. The rest are the catalogue's, in upper case.
    private static readonly Dictionary<string, string> Renamed = new()
    {
        [Failures.MalformedRequest.Code] = "INVALID",
        [Failures.RegistrationClosed.Code] = "REGISTRATION_DISABLED",
        [Failures.EmailTaken.Code] = "CONFLICT",
        [Failures.WrongPassword.Code] = "INVALID_CREDENTIALS",
        [Failures.InvalidRefreshToken.Code] = "INVALID_CREDENTIALS",
        [Failures.RefreshTokenReused.Code] = "TOKEN_REUSE_DETECTED",
        [Failures.SessionEnded.Code] = "SESSION_EXPIRED",
        [Failures.MissingToken.Code] = "UNAUTHENTICATED",
        [Failures.InvalidToken.Code] = "TOKEN_INVALID",
        [Failures.TokenExpired.Code] = "TOKEN_INVALID",
        [Failures.InternalError.Code] = "INTERNAL",
    };

    public static string CodeOf(Failure failure) =>
        failure.Kind switch
        {
            FailureKind.InvalidInput => "INVALID",
            FailureKind.NotFound => "NOT_FOUND",
            _ => Renamed.GetValueOrDefault(failure.Code) ?? failure.Code.ToUpperInvariant(),
        };

    public static NestedError Of(Failure failure, int _) =>
        new(
            new Detail(
                CodeOf(failure),
                failure.Message,
                failure.Fields switch
                {
                    [{ Field: "invite_token" }, ..] => "inviteToken",
                    [var first, ..] => first.Field,
                    _ => null,
                }
            )
        );

    internal sealed record Detail(
        string Code,
        string Message,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Field = null
    );
}
