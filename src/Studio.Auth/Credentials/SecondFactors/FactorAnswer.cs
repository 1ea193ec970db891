using System.Text.Json.Nodes;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>What a user offers as their second factor.</summary>
/// <param name="Code">From their authenticator app, or sent to them by SMS or mail.</param>
/// <param name="Credential">A passkey's answer: what <c>navigator.credentials.get</c> returned, as JSON.</param>
public sealed record FactorAnswer(string? Code = null, string? RecoveryCode = null, JsonObject? Credential = null)
{
    public static readonly FactorAnswer None = new();

    /// <summary>The answer is for this very challenge, and counts only for its method.</summary>
    internal string? ChallengeId { get; init; }

    internal bool IsGiven => Count > 0;

    internal bool IsRecoveryCode => !string.IsNullOrWhiteSpace(RecoveryCode);

    private int Count =>
        new[] { !string.IsNullOrWhiteSpace(Code), IsRecoveryCode, Credential is not null }.Count(given => given);

    /// <summary>Where an answer is required, there must be exactly one.</summary>
    internal Failure? Problem() =>
        Count switch
        {
            0 => Failures.Invalid("code", "is required, or recovery_code or credential in its place"),
            1 => null,
            _ => Failures.Invalid("code", "must not be sent together with recovery_code or credential"),
        };
}
