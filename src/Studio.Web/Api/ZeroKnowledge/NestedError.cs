using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Web.Api.ZeroKnowledge;

/// <summary>The Zero-knowledge API's error.</summary>
internal sealed record NestedError(NestedError.Detail Error)
{
    // The codes that this API's clients know by other names. The rest are the catalogue's, in upper case.
    private static readonly Dictionary<string, string> Renamed = new()
    {
        [Failures.MalformedRequest.Code] = "INVALID",
        [SignUpFailures.RegistrationClosed.Code] = "REGISTRATION_DISABLED",
        [AccountFailures.EmailTaken.Code] = "CONFLICT",
        [PasswordFailures.WrongPassword.Code] = "INVALID_CREDENTIALS",
        [RefreshFailures.InvalidRefreshToken.Code] = "INVALID_CREDENTIALS",
        [RefreshFailures.RefreshTokenReused.Code] = "TOKEN_REUSE_DETECTED",
        [SessionFailures.SessionEnded.Code] = "SESSION_EXPIRED",
        [CallerFailures.MissingToken.Code] = "UNAUTHENTICATED",
        [TokenFailures.InvalidToken.Code] = "TOKEN_INVALID",
        [TokenFailures.TokenExpired.Code] = "TOKEN_INVALID",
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
