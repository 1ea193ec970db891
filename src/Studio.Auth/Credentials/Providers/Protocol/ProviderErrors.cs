using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers.Protocol;

/// <summary>
/// Words what went wrong at a provider. The provider's own prose goes in the cause, which only admins see.
/// </summary>
internal static class ProviderErrors
{
    public static Failure Because(this Failure failure, string what, string problem, string? cause = null) =>
        failure with
        {
            Message = $"The provider's {what} {problem}.",
            Cause = cause?.Sanitized(2000),
        };

    public static Failure Refusal(string what, string? error, string? description, string otherwise) =>
        ProviderFailures.ProviderRefused.Because(
            what,
            $"answered with {(IsCode(error) ? error : otherwise)}",
            description ?? (IsCode(error) ? null : error)
        );

    /// <summary>Ready to store and show: some providers quote the credentials that they refuse.</summary>
    public static Failure Without(this Failure failure, string secret) =>
        failure with
        {
            Cause = failure.Cause?.Replace(secret, Setting.Mask, StringComparison.Ordinal).Sanitized(500),
        };

    private static bool IsCode(string? error) =>
        error is { Length: <= 60 } && error.All(letter => char.IsAsciiLetter(letter) || letter == '_');
}
